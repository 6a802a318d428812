/** NOAA CoastWatch's HDF4. */
package io.seamark.ingest.format.coastwatch;
