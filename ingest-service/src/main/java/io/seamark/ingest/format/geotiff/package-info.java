/** GeoTIFF maps of SST. */
package io.seamark.ingest.format.geotiff;
