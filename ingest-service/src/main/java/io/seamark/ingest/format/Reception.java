package io.seamark.ingest.format;

import io.seamark.ingest.format.orbit.Orbits;

/**
 * What a reader may need beside a file's bytes.
 *
 * @param name the key or path under which the file arrived
 * @param decompressor the path of EUMETSAT's xRITDecompress, or empty
 */
public record Reception(String name, String decompressor, Orbits orbits) {}
