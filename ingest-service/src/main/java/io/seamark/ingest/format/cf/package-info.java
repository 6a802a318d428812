/** Any CF grid or swath of SST. */
package io.seamark.ingest.format.cf;
