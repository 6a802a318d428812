package io.seamark.ingest.format.foreign;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that a library reads for us. */
public enum Foreign {
    GRIB("GRIB"),
    HDF4("HDF4"),
    TIFF("GeoTIFF");

    /** A bulletin of the GTS has a few lines of heading before it. */
    private static final Pattern GRIB_START = Pattern.compile("(?s)[\\x00-\\x7F]{0,80}?GRIB...[\\x01\\x02].*");

    private static final int SEARCHED_BYTES = 96;

    private final String title;

    Foreign(String title) {
        this.title = title;
    }

    public static Optional<Foreign> of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, SEARCHED_BYTES), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\16\3\23\1")) {
            return Optional.of(HDF4);
        }
        if (Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(start::startsWith)) {
            return Optional.of(TIFF);
        }
        return !start.startsWith("CDF") && GRIB_START.matcher(start).matches() ? Optional.of(GRIB) : Optional.empty();
    }

    @Override
    public String toString() {
        return title;
    }
}
