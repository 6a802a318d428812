/** NASA's Level-2 SST of MODIS and VIIRS. */
package io.seamark.ingest.format.obpg;
