package io.seamark.ingest.format.disc;

import io.seamark.common.pass.Observation;
import io.seamark.ingest.format.radiometer.RadiometerPass;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * One scan of a geostationary imager, or some granules of a swath.
 *
 * @param time nominal, and so the same in all of its files
 * @param area tells apart scans of one time, such as the full disc and a target area
 */
public record Slot(String platform, String sensor, Instant time, String area) {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT);

    public Slot {
        area = area.replaceAll("[^A-Za-z0-9]+", "_");
    }

    /** Reads the yyyyMMddHHmm of a header. */
    public static Instant minute(String digits) {
        return LocalDateTime.parse(digits, MINUTE).toInstant(ZoneOffset.UTC);
    }

    public Observation observation() {
        return RadiometerPass.observedBy(platform, sensor, area);
    }

    @Override
    public String toString() {
        return platform + " " + area + " of " + time;
    }
}
