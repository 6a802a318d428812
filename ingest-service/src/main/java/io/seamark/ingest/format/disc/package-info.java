/** Images from geostationary satellites, and the segments that they come in. */
package io.seamark.ingest.format.disc;
