/** The stripes of MTSAT-1R. */
package io.seamark.sst.stripes;
