package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Position;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The text files of the US National Data Buoy Center: standard meteorological data, and drifting buoys. */
final class NdbcText {
    private static final Pattern HEADER = Pattern.compile("\\A\\s*#?YY(YY)? +MM +DD +hh");

    private NdbcText() {}

    static boolean recognises(String text) {
        return HEADER.matcher(text).find();
    }

    static InSituFiles.Read read(String text, String stem, Optional<Position> mooring) {
        List<String> lines = text.strip().lines().toList();
        List<String> names = List.of(lines.get(0).strip().split("\\s+", -1));
        if (!names.contains("WTMP")) {
            throw new BadInputException("this NDBC file has no column WTMP, the temperature of the water");
        }
        if (mooring.isEmpty() && !names.contains("LAT")) {
            throw InSituFiles.noPlace(stem.substring(0, Math.min(5, stem.length())));
        }
        return InSituFiles.Read.of(IntStream.range(1, lines.size())
                .filter(line -> !lines.get(line).isBlank() && !lines.get(line).startsWith("#"))
                .mapToObj(line -> {
                    try {
                        return record(
                                names,
                                lines.get(line).strip().split("\\s+", -1),
                                stem.substring(0, Math.min(5, stem.length())),
                                mooring);
                    } catch (NumberFormatException | DateTimeException | IndexOutOfBoundsException e) {
                        throw new BadInputException(
                                "line " + (line + 1) + " does not fit the NDBC header: " + Causes.describe(e), e);
                    }
                }));
    }

    private static Optional<Measurement> record(
            List<String> names, String[] words, String id, Optional<Position> mooring) {
        ToDoubleFunction<String> value = name -> !names.contains(name) || words[names.indexOf(name)].equals("MM")
                ? Double.NaN
                : Double.parseDouble(words[names.indexOf(name)]);
        int year = Integer.parseInt(words[0]);
        int clock = names.contains("hhmm")
                ? Integer.parseInt(words[3])
                : 100 * Integer.parseInt(words[3]) + (names.contains("mm") ? Integer.parseInt(words[4]) : 0);
        Instant time = LocalDateTime.of(
                        year < 100 ? year + 1900 : year,
                        Integer.parseInt(words[1]),
                        Integer.parseInt(words[2]),
                        clock / 100,
                        clock % 100)
                .toInstant(ZoneOffset.UTC);
        Position place = names.contains("LAT")
                ? new Position(value.applyAsDouble("LON"), value.applyAsDouble("LAT"))
                : mooring.orElseThrow();
        return Measurement.of(
                id, time, place.lon(), place.lat(), value.applyAsDouble("WTMP") + 273.15, value.applyAsDouble("WSPD"));
    }
}
