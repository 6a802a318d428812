/** The AVHRR of NOAA and MetOp, as HRPT frames and at level 1b. */
package io.seamark.ingest.format.avhrr;
