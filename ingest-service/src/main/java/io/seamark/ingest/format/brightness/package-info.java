/** Brightness temperatures in CF NetCDF. */
package io.seamark.ingest.format.brightness;
