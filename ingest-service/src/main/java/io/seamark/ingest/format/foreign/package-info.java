/** GRIB, HDF4 and GeoTIFF. Libraries turn them into NetCDF, in a process of their own that can be stopped. */
package io.seamark.ingest.format.foreign;
