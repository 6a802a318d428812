package io.seamark.common.insitu;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The cells of a table as a spreadsheet or a person saves it: any usual separator, and lines above the header.
 *
 * @param names as in the header
 * @param headings the same, with the units of the line below them if there is one
 * @param otherRows how many rows of a long table held quantities that are of no use
 */
record CsvTable(
        List<String> names, List<String> headings, List<Row> rows, Map<Column, Integer> columns, int otherRows) {
    private static final int MOST_TITLE_LINES = 200;

    record Row(long line, List<String> cells) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    static CsvTable of(List<String> names, List<String> headings, List<Row> rows, int otherRows) {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            column.among(names).ifPresent(index -> columns.put(column, index));
        }
        return new CsvTable(names, headings, rows, columns, otherRows);
    }

    static CsvTable in(String text) {
        List<String> lines = text.lines().toList();
        for (int line = 0; line < Math.min(MOST_TITLE_LINES, lines.size()); line++) {
            for (String separator : List.of(",", ";", "\t", "|", " ")) {
                UnaryOperator<String> tidy =
                        row -> separator.equals(" ") ? row.strip().replaceAll("\\s+", " ") : row;
                List<String> names = names(tidy.apply(lines.get(line)), separator);
                CsvTable header = of(names, names, List.of(), 0);
                if (header.isOfRecords()) {
                    String body = lines.stream().skip(line + 1L).map(tidy).collect(Collectors.joining("\n"));
                    CsvTable table = header.with(rows(body, separator, line + 1));
                    return table.isLong() ? LongTable.widened(table) : table;
                }
            }
        }
        throw new NoRecordsException(
                "no header was found: expected columns such as time, lat and lon, with sst or u and v, or NDBC text, or NetCDF");
    }

    private boolean isOfRecords() {
        return (has(Column.SST)
                        || has(Column.LAT, Column.LON)
                        || has(Column.EAST, Column.NORTH)
                        || has(Column.SPEED, Column.DIRECTION)
                        || isLong())
                && Stream.of(Column.TIME, Column.DATE, Column.YEAR).anyMatch(columns::containsKey);
    }

    private boolean isLong() {
        return has(Column.QUANTITY, Column.VALUE) && !has(Column.SST);
    }

    private CsvTable with(List<Row> all) {
        // Units, repeated headers, totals and comments have no digit where the time should be.
        Predicate<Row> isRecord = row -> when(row).chars().anyMatch(Character::isDigit)
                && !row.cells().get(0).startsWith("#")
                && row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1;
        List<String> withUnits = new ArrayList<>(names);
        all.stream().limit(1).filter(isRecord.negate()).forEach(units -> {
            for (int index = 0; index < Math.min(names.size(), units.cells().size()); index++) {
                withUnits.set(index, names.get(index) + " " + units.cells().get(index));
            }
        });
        List<Row> records = all.stream().filter(isRecord).toList();
        records.stream()
                .filter(row -> row.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty()))
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInputException(
                            "line " + row.line() + ": it has " + row.cells().size() + " fields and the header "
                                    + names.size() + "; decimal commas need quotes or another separator");
                });
        return new CsvTable(names, withUnits, records, columns, 0);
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

    boolean has(Column... wanted) {
        return Arrays.stream(wanted).allMatch(columns::containsKey);
    }

    String cell(Row row, Column column) {
        return row.cell(columns.getOrDefault(column, Integer.MAX_VALUE));
    }

    /** Empty if there is no such column. */
    String heading(Column column) {
        return Optional.ofNullable(columns.get(column)).map(headings::get).orElse("");
    }

    String when(Row row) {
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
}
