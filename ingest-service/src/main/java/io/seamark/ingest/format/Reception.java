package io.seamark.ingest.format;

import io.seamark.ingest.format.orbit.Orbits;
import java.time.Duration;

/**
 * What a reader may need beside a file's bytes.
 *
 * @param name the key or path under which the file arrived, followed by its name in the bundle if it is a member of one
 * @param decompressor the path of EUMETSAT's xRITDecompress, or empty
 * @param conversionTime how long a library may take over a file of GRIB, HDF4 or GeoTIFF
 */
public record Reception(
        String name,
        String decompressor,
        Orbits orbits,
        int mostBundledFiles,
        Duration conversionTime,
        boolean isMember) {
    public static final int USUAL_BUNDLED_FILES = 2000;
    public static final int USUAL_CONVERSION_SECONDS = 300;

    static Reception plain(String name) {
        return new Reception(
                name, "", Orbits.NONE, USUAL_BUNDLED_FILES, Duration.ofSeconds(USUAL_CONVERSION_SECONDS), false);
    }

    Reception ofMember(String member) {
        return new Reception(name + "/" + member, decompressor, orbits, mostBundledFiles, conversionTime, true);
    }

    /** The last part of the name. */
    public String fileName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
