/** GK-2A's Advanced Meteorological Imager. */
package io.seamark.ingest.format.ami;
