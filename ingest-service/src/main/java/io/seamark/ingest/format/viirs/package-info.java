/** The Sensor Data Records of VIIRS, as CSPP and NOAA write them. */
package io.seamark.ingest.format.viirs;
