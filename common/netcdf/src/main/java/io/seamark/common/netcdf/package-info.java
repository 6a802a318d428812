/** NetCDF files: reading every kind, and writing the subset of NetCDF-4 that the products need. */
package io.seamark.common.netcdf;
