package io.seamark.ingest;

import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;
import java.time.Duration;

/** The settings of ingest. */
public record IngestSettings(Duration reconcileInterval, long maxUnpackedBytes) {
    public static IngestSettings from(Settings settings) {
        Section ingest = settings.section("ingest");
        return new IngestSettings(
                Duration.ofMillis(Math.round(1000
                        * ingest.number(
                                "reconcile-seconds",
                                60,
                                0.1,
                                86_400,
                                "How often the raw bucket is listed for files that no notification announced"))),
                (long) ingest.integer(
                                "max-unpacked-megabytes",
                                8192,
                                1,
                                1_000_000,
                                "The most that a gzip or bzip2 file may unpack to")
                        << 20);
    }
}
