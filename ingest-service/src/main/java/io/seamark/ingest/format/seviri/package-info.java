/** Meteosat's SEVIRI at level 1.5, as HRIT and in the native format. */
package io.seamark.ingest.format.seviri;
