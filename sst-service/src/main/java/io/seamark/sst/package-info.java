/** The SST service: from a scene to one pass's map on the region's grid. */
package io.seamark.sst;
