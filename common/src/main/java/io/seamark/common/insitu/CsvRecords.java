package io.seamark.common.insitu;

import static io.seamark.common.geo.Earth.ZERO_CELSIUS;
import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.geo.Position;
import io.seamark.common.netcdf.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as a spreadsheet or a person saves it: any usual separator, lines above the header, decimal commas. */
final class CsvRecords {
    private static final int MOST_TITLE_LINES = 200;
    private static final Pattern GAP = Pattern.compile("(?i)|-+|\u2014|nan|n/?a|#n/a|null|none|mm|missing");
    private static final Pattern NUMBER = Pattern.compile(
            "(?i)'?([NSEW])?([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)[\u00B0\u00BA]?([NSEWCKF])?");
    private static final Pattern DEGREES_AND_MINUTES = Pattern.compile(
            "(?i)([NSEW])? ?(-)?(\\d{1,3})(?:[\u00B0\u00BA] ?| )([0-5]?\\d(?:\\.\\d++)?)(?:['\u2032\u2019 ] ?(?:([0-5]?\\d(?:\\.\\d++)?)(?:[\"\u2033\u201D]|'')?)?)? ?([NSEW])?");
    /** A heading such as "Lon (deg W)" or "degrees_south", under which positive numbers are negative. */
    private static final Pattern REVERSED =
            Pattern.compile("(?:lat|latitude|lon|long|longitude)(?:dd|deg|degrees?)?(?:w|west|s|south)");

    private static final double KNOT_M_S = 1852.0 / 3600;

    private record Row(long line, List<String> cells) {}

    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    /** The header's names, with the units of the line below them if there is one. */
    private final List<String> headings;

    private CsvRecords(List<String> names) {
        headings = new ArrayList<>(names);
        for (Column column : Column.values()) {
            column.among(names).ifPresent(index -> columns.put(column, index));
        }
    }

    static InSituFiles.Read read(String text, String stem, Optional<Position> mooring, Optional<Boolean> dayFirst) {
        List<String> lines = text.lines().toList();
        for (int line = 0; line < Math.min(MOST_TITLE_LINES, lines.size()); line++) {
            for (String separator : List.of(",", ";", "\t", "|", " ")) {
                UnaryOperator<String> tidy =
                        row -> separator.equals(" ") ? row.strip().replaceAll("\\s+", " ") : row;
                CsvRecords table = new CsvRecords(names(tidy.apply(lines.get(line)), separator));
                if ((table.has(Column.SST)
                                || table.has(Column.LAT, Column.LON)
                                || table.has(Column.EAST, Column.NORTH)
                                || table.has(Column.SPEED, Column.DIRECTION))
                        && Stream.of(Column.TIME, Column.DATE, Column.YEAR).anyMatch(table.columns::containsKey)) {
                    String body = lines.stream().skip(line + 1L).map(tidy).collect(Collectors.joining("\n"));
                    return table.measurements(rows(body, separator, line + 1), stem, mooring, dayFirst);
                }
            }
        }
        throw new BadInputException(
                "no header was found: expected columns such as time, lat and lon, with sst or u and v, or NDBC text, or NetCDF");
    }

    private static List<String> names(String line, String separator) {
        try {
            return rows(line, separator, 0).stream().findFirst().map(Row::cells).orElse(List.of());
        } catch (BadInputException title) {
            return List.of();
        }
    }

    private static List<Row> rows(String text, String separator, int linesBefore) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(!separator.isBlank())
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            List<Row> rows = new ArrayList<>();
            for (CSVRecord record : parser) {
                rows.add(new Row(
                        linesBefore + parser.getCurrentLineNumber(),
                        record.stream()
                                .map(cell -> cell.replaceAll("\\h", " ")
                                        .replace("\u200B", "")
                                        .strip())
                                .toList()));
            }
            return rows;
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("its quotation marks do not pair up: " + Causes.describe(e), e);
        }
    }

    private InSituFiles.Read measurements(
            List<Row> all, String stem, Optional<Position> mooring, Optional<Boolean> dayFirst) {
        if (mooring.isEmpty() && !has(Column.LAT, Column.LON)) {
            throw InSituFiles.noPlace(stem);
        }
        // Units, repeated headers, totals and comments have no digit where the time should be.
        Predicate<Row> isRecord = row -> when(row).chars().anyMatch(Character::isDigit)
                && !row.cells().get(0).startsWith("#")
                && row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1;
        all.stream().limit(1).filter(isRecord.negate()).forEach(units -> {
            for (int index = 0; index < Math.min(headings.size(), units.cells().size()); index++) {
                headings.set(index, headings.get(index) + " " + units.cells().get(index));
            }
        });
        List<Row> rows = all.stream().filter(isRecord).toList();
        WrittenTimes times = WrittenTimes.judging(
                rows.stream().map(this::when).toList(),
                dayFirst,
                Stream.of(Column.TIME, Column.DATE, Column.HOUR)
                        .filter(columns::containsKey)
                        .map(column -> headings.get(requireNonNull(columns.get(column))))
                        .collect(Collectors.joining(" ")));
        return InSituFiles.Read.of(
                rows.stream().map(row -> {
                    try {
                        if (row.cells().stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
                            throw new BadInputException("it has " + row.cells().size() + " fields and the header "
                                    + headings.size() + "; decimal commas need quotes or another separator");
                        }
                        Position place = has(Column.LAT, Column.LON)
                                ? new Position(degrees(row, Column.LON), degrees(row, Column.LAT))
                                : mooring.orElseThrow();
                        double[] current = current(row);
                        return Optional.of(new Reading(
                                cell(row, Column.ID).isEmpty() ? stem : cell(row, Column.ID),
                                times.parse(when(row)),
                                place.lon(),
                                place.lat(),
                                kelvin(row),
                                number(row, Column.WIND)
                                        * (heading(Column.WIND).matches(".*(kts?|knots?|kn)") ? KNOT_M_S : 1),
                                current[0],
                                current[1]));
                    } catch (BadInputException e) {
                        throw new BadInputException("line " + row.line() + ": " + e.getMessage(), e);
                    }
                }),
                has(Column.SST));
    }

    private boolean has(Column... wanted) {
        return Arrays.stream(wanted).allMatch(columns::containsKey);
    }

    /** Eastward and northward, in m/s. */
    private double[] current(Row row) {
        try {
            if (has(Column.EAST, Column.NORTH)) {
                return new double[] {metresPerSecond(row, Column.EAST), metresPerSecond(row, Column.NORTH)};
            }
            double speed = metresPerSecond(row, Column.SPEED);
            double degrees = number(row, Column.DIRECTION);
            double toward = Math.abs(degrees) <= 360 ? Math.toRadians(degrees) : Double.NaN;
            return new double[] {speed * Math.sin(toward), speed * Math.cos(toward)};
        } catch (BadInputException e) {
            // A table of temperatures is not refused for a column that only looks like a current.
            if (has(Column.SST)) {
                return new double[] {Double.NaN, Double.NaN};
            }
            throw e;
        }
    }

    private double metresPerSecond(Row row, Column column) {
        String heading = heading(column);
        double unit = heading.matches(".*(kts?|knots?|kn)")
                ? KNOT_M_S
                : heading.matches(".*(cm|см|centimet(er|re)s?)(per)?(s|с|sec|second)1?")
                        ? 0.01
                        : heading.matches(".*mm(per)?(s|sec)1?") ? 0.001 : 1;
        return unit * number(row, column);
    }

    private String cell(Row row, Column column) {
        int index = columns.getOrDefault(column, Integer.MAX_VALUE);
        return index < row.cells().size() ? row.cells().get(index) : "";
    }

    private String heading(Column column) {
        return Optional.ofNullable(columns.get(column))
                .map(index -> Spelling.plain(headings.get(index)))
                .orElse("");
    }

    private String when(Row row) {
        String time = cell(row, Column.TIME);
        if (time.length() > "00:00:00.000 PM".length()) {
            return time;
        }
        String date = columns.containsKey(Column.DATE) || !columns.containsKey(Column.YEAR)
                ? cell(row, Column.DATE)
                : WrittenTimes.year(cell(row, Column.YEAR)) + "-" + cell(row, Column.MONTH) + "-"
                        + cell(row, Column.DAY);
        String clock = columns.containsKey(Column.HOUR) && time.isEmpty()
                ? cell(row, Column.HOUR) + ":" + (columns.containsKey(Column.MINUTE) ? cell(row, Column.MINUTE) : "00")
                : time;
        return (date + " " + clock).strip();
    }

    private double kelvin(Row row) {
        double value = number(row, Column.SST);
        if (heading(Column.SST).matches(".*(f|fahrenheit)")
                || cell(row, Column.SST).endsWith("F")) {
            return (value - 32) / 1.8 + ZERO_CELSIUS;
        }
        return value > 150 ? value : value + ZERO_CELSIUS;
    }

    private double degrees(Row row, Column column) {
        Matcher parts = DEGREES_AND_MINUTES.matcher(decimal(cell(row, column)));
        double degrees;
        if (parts.matches()) {
            boolean negative =
                    parts.group(2) != null || (parts.group(1) + "/" + parts.group(6)).matches("(?i).*[SW].*");
            degrees = (negative ? -1 : 1)
                    * (Integer.parseInt(parts.group(3))
                            + Double.parseDouble(parts.group(4)) / 60
                            + (parts.group(5) == null ? 0 : Double.parseDouble(parts.group(5)) / 3600));
        } else {
            degrees = number(row, column);
        }
        if (!REVERSED.matcher(heading(column)).matches() || cell(row, column).matches("(?i)[NSEW].*|.*[NSEW]")) {
            return degrees;
        }
        if (degrees < 0 && degrees >= -360) {
            throw new BadInputException("'" + cell(row, column)
                    + "' may lie on either side, since its heading names west or south; remove the sign or that word");
        }
        return -degrees;
    }

    private static String decimal(String cell) {
        return cell.replace(',', '.').replace('\u2212', '-').replace('\u2013', '-');
    }

    private double number(Row row, Column column) {
        String cell = cell(row, column);
        if (GAP.matcher(cell).matches()) {
            return Double.NaN;
        }
        Matcher parts = NUMBER.matcher(decimal(cell).replace(" ", ""));
        if (!parts.matches()) {
            throw new BadInputException("'" + cell + "' under '" + headings.get(requireNonNull(columns.get(column)))
                    + "' is no decimal number");
        }
        boolean negative = (parts.group(1) + "/" + parts.group(3)).matches("(?i).*[SW].*");
        return negative ? -Math.abs(Double.parseDouble(parts.group(2))) : Double.parseDouble(parts.group(2));
    }
}
