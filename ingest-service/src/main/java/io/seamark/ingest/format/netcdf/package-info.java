/** What the NetCDF formats share: CF coordinates and times, units, and slices of variables. */
package io.seamark.ingest.format.netcdf;
