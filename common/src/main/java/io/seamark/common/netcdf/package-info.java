/** NetCDF files: reading through netcdf-java, and writing the subset of NetCDF-4 that the products need. */
package io.seamark.common.netcdf;
