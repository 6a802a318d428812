package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Position;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.text.SavedText;
import java.io.BufferedInputStream;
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
 * Reads CSV, NDBC text and NetCDF, told apart by content and perhaps gzipped.
 *
 * @param stations the places of moored buoys whose files do not give them, by the start of the file's name
 * @param dayFirst how to read 01/02/2024, if the file does not show it
 */
public record InSituFiles(Map<String, Position> stations, Optional<Boolean> dayFirst) {
    private static final int MAX_BYTES = 1 << 29;

    /** The measurements of a file, and how many of its records had no usable temperature or place. */
    public record Read(List<Measurement> measurements, int unusable) {
        static Read of(Stream<Optional<Measurement>> records) {
            List<Optional<Measurement>> all = records.toList();
            List<Measurement> usable = all.stream().flatMap(Optional::stream).toList();
            if (usable.isEmpty()) {
                throw new BadInputException(
                        "none of its " + all.size() + " records has a place and a sea temperature; check the units");
            }
            return new Read(usable, all.size() - usable.size());
        }
    }

    public Read read(Path file) {
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file))) {
            stored.mark(2);
            boolean gzip = stored.read() == 0x1F && stored.read() == 0x8B;
            stored.reset();
            byte[] content = (gzip ? new GZIPInputStream(stored) : stored).readNBytes(MAX_BYTES);
            if (content.length == MAX_BYTES) {
                throw new BadInputException("it is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return read(String.valueOf(file.getFileName()), content);
        } catch (IOException | BadInputException e) {
            throw new BadInputException(file + ": " + Causes.describe(e), e);
        }
    }

    /** The name stands in for the platform's id where the file has none. */
    public Read read(String name, byte[] content) {
        String stem = name.replaceFirst("(?i)(\\.(csv|tsv|txt|nc|gz|drift))+$", "");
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
        String text = SavedText.decode(content);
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
