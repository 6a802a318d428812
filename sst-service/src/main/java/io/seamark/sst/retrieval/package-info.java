/** From brightness temperatures to SST. */
package io.seamark.sst.retrieval;
