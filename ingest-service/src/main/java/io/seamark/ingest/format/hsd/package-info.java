/** Himawari Standard Data. */
package io.seamark.ingest.format.hsd;
