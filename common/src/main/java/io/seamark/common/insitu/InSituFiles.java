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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Reads CSV, NDBC text, CODAR totals and NetCDF, told apart by content and perhaps gzipped.
 *
 * @param stations the places of moored buoys whose files do not give them, by the start of the file's name
 * @param dayFirst how to read 01/02/2024, if the file does not show it
 */
public record InSituFiles(Map<String, Position> stations, Optional<Boolean> dayFirst) {
    private static final int LONGEST_LINE = 100_000;
    /** Rough costs in memory while a file is read: of a byte's copies, of a field, and of a record. */
    private static final int BYTE_COST = 4;

    private static final int FIELD_COST = 50;
    static final int RECORD_COST = 300;

    /**
     * The temperatures of a file, and its places and currents.
     *
     * @param unusable how many of its records gave nothing of what the file is chiefly about
     */
    public record Read(List<Measurement> measurements, List<Fix> fixes, int unusable) {
        /** A record is empty if it is flagged bad. */
        static Read of(Stream<Optional<Reading>> records, boolean hasTemperatures) {
            List<Optional<Reading>> all = records.toList();
            List<Reading> good = all.stream().flatMap(Optional::stream).toList();
            if (all.isEmpty()) {
                throw new BadInputException("it has a header but no records");
            }
            List<Measurement> measurements = good.stream()
                    .flatMap(reading -> reading.measurement().stream())
                    .toList();
            long withCurrents = good.stream()
                    .filter(reading -> !Double.isNaN(reading.u() + reading.v()))
                    .count();
            boolean tooFast = 10 * good.stream().filter(Reading::isTooFast).count() > withCurrents;
            if (tooFast && measurements.isEmpty()) {
                throw new BadInputException("its currents are too fast for m/s; name their unit, as in 'u (cm/s)'");
            }
            List<Fix> fixes = good.stream()
                    .flatMap(reading -> reading.fix(!tooFast).stream())
                    .toList();
            if (measurements.isEmpty() && fixes.size() < (hasTemperatures && withCurrents == 0 ? 2 : 1)) {
                throw new BadInputException("none of its " + all.size() + " records has a place"
                        + (hasTemperatures ? " and a sea temperature" : "") + "; check the units");
            }
            return new Read(measurements, fixes, all.size() - (hasTemperatures ? measurements : fixes).size());
        }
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
                throw new BadInputException(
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
                return NetcdfRecords.read(file, stem);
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
                : CsvRecords.read(text, stem, mooring, dayFirst);
    }

    static BadInputException noPlace(String stem) {
        return new BadInputException(
                "it does not say where it was measured; add columns lat and lon, or give --station " + stem
                        + "=LAT,LON");
    }
}
