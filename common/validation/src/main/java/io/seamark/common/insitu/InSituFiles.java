package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.Limits;
import io.seamark.common.geo.Position;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.text.SavedText;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Reads CSV, NDBC text, CODAR totals and NetCDF, told apart by content and perhaps gzipped.
 *
 * @param stations the places of moored buoys whose files do not give them, by the start of the file's name
 * @param dayFirst how to read 01/02/2024, if the file does not show it
 * @param maxDepthM the depth down to which a temperature counts as the surface's
 */
public record InSituFiles(Map<String, Position> stations, Optional<Boolean> dayFirst, double maxDepthM) {
    private static final int LONGEST_LINE = 100_000;
    /** Rough costs in memory while a file is read: of a byte's copies, of a field, and of a record. */
    private static final int BYTE_COST = 4;

    private static final int FIELD_COST = 50;
    static final int RECORD_COST = 300;

    /** Deep enough for most ships' intakes, and for the first levels of a float. */
    public static final double USUAL_DEPTH_M = 10;

    /**
     * The temperatures of a file, and its places and currents.
     *
     * @param leftOut how many of its records gave nothing of what the file is chiefly about
     */
    public record Read(
            List<Measurement> measurements, List<Fix> fixes, Map<Omission, Integer> leftOut, List<String> notes) {
        /** What was left out and why, and the notes. */
        public List<String> remarks() {
            String reasons = leftOut.entrySet().stream()
                    .map(reason -> reason.getValue() + " " + reason.getKey())
                    .collect(Collectors.joining(", "));
            return Stream.concat(reasons.isEmpty() ? Stream.empty() : Stream.of("left out: " + reasons), notes.stream())
                    .toList();
        }

        /** How many records it gave, and of which times. */
        public String summary() {
            LongSummaryStatistics times = (measurements.isEmpty()
                            ? fixes.stream().map(Fix::time)
                            : measurements.stream().map(Measurement::time))
                    .mapToLong(Instant::getEpochSecond)
                    .summaryStatistics();
            return times.getCount() == 0
                    ? "no usable records"
                    : times.getCount()
                            + (measurements.isEmpty()
                                    ? " places or currents, and no temperatures, from "
                                    : " measurements from ")
                            + Instant.ofEpochSecond(times.getMin()) + " to " + Instant.ofEpochSecond(times.getMax());
        }
    }

    public InSituFiles(Map<String, Position> stations, Optional<Boolean> dayFirst) {
        this(stations, dayFirst, USUAL_DEPTH_M);
    }

    public Read read(Path file) {
        try {
            return read(String.valueOf(file.getFileName()), content(file));
        } catch (IOException | BadInputException e) {
            throw new BadInputException(file + ": " + Causes.describe(e), e);
        }
    }

    private static byte[] content(Path file) throws IOException {
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file))) {
            stored.mark(2);
            boolean gzip = stored.read() == 0x1F && stored.read() == 0x8B;
            stored.reset();
            Limits.requireSize("it", (double) Files.size(file), Limits.IN_SITU_BYTES);
            InputStream in = gzip ? new GZIPInputStream(stored) : stored;
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            for (byte[] part = in.readNBytes(1 << 20); part.length > 0; part = in.readNBytes(1 << 20)) {
                double size = (double) content.size() + part.length;
                Limits.requireSize("what is read of it so far", size, Limits.IN_SITU_BYTES);
                Limits.requireMemory("what is read of it so far", BYTE_COST * size);
                content.writeBytes(part);
            }
            return content.toByteArray();
        }
    }

    private static void requireBearable(String text) {
        int lines = 1;
        int lineStart = 0;
        long fields = 0;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '\n') {
                lines++;
                lineStart = at;
            } else if (at - lineStart > LONGEST_LINE) {
                throw new NoRecordsException(
                        "line " + lines + " is longer than the limit of " + LONGEST_LINE + " characters");
            }
            fields += ",;\t| ".indexOf(text.charAt(at)) < 0 ? 0 : 1;
        }
        Limits.requireMemory(
                "a table of " + lines + " lines",
                (double) BYTE_COST * text.length() + (double) FIELD_COST * fields + (double) RECORD_COST * lines);
    }

    /** The name stands in for the platform's id where the file has none. */
    public Read read(String name, byte[] content) {
        String stem = name.replaceFirst("(?i)(\\.(csv|tsv|txt|nc|gz|drift|tuv))+$", "");
        if (NetcdfReader.recognises(content)) {
            try (NetcdfReader file = NetcdfReader.open(content)) {
                return NetcdfRecords.read(file, stem, maxDepthM);
            }
        }
        Optional<Position> mooring = stations.entrySet().stream()
                .filter(station -> stem.regionMatches(
                        true, 0, station.getKey(), 0, station.getKey().length()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (content.length > 3
                && ((content[0] == 'P' && content[1] == 'K' && content[2] == 3)
                        || (content[0] == (byte) 0xD0 && content[1] == (byte) 0xCF && content[2] == 0x11))) {
            throw new BadInputException(
                    "it is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
        }
        String text = SavedText.decode(content);
        requireBearable(text);
        if (RadarTotals.recognises(text)) {
            return RadarTotals.read(text);
        }
        return NdbcText.recognises(text)
                ? NdbcText.read(text, stem, mooring)
                : CsvRecords.read(CsvTable.in(text), stem, mooring, this);
    }

    static BadInputException noPlace(String stem) {
        return new BadInputException(
                "it does not say where it was measured; add columns lat and lon, or give --station " + stem
                        + "=LAT,LON");
    }
}
