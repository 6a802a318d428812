package io.seamark.ingest.format.avhrr;

import static java.util.Objects.requireNonNull;

import io.seamark.ingest.format.UnusableException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Puts the records of a file on an even series of scan times. A time code is trusted if it is in step with those of
 * its neighbours. Any other is repaired if the trusted records around it leave one choice, and dropped if not.
 *
 * @param recordOfRow the record that each row came from, or -1
 * @param startMillis of the first row, within its day
 */
record ScanLines(int[] recordOfRow, double periodMillis, long startMillis, int repaired, int dropped) {
    private static final long DAY = 86_400_000;
    private static final int NEIGHBOURS = 4;
    private static final double TOLERANCE_MILLIS = 10;
    /** An orbit and a half, for recorded passes. */
    private static final long LONGEST_PASS = 9_000_000;

    /**
     * Orders the records.
     *
     * @param places where each record lies in the file, in records
     * @param unreadable how many stretches of the file were no records at all
     */
    static ScanLines of(int[] places, long[] millisOfDay, double periodMillis, int unreadable) {
        IntBinaryOperator inStep =
                (a, b) -> Math.abs(apart(millisOfDay[a], millisOfDay[b]) - (places[b] - places[a]) * periodMillis)
                                < TOLERANCE_MILLIS
                        ? 1
                        : 0;
        int[] steady = IntStream.range(0, places.length)
                .filter(record -> millisOfDay[record] >= 0 && millisOfDay[record] < DAY + 1000)
                .filter(record -> IntStream.range(
                                        Math.max(0, record - NEIGHBOURS),
                                        Math.min(places.length, record + NEIGHBOURS + 1))
                                .map(other -> inStep.applyAsInt(record, other))
                                .sum()
                        >= 3)
                .toArray();
        if (steady.length == 0) {
            throw new UnusableException(
                    "none of its " + places.length + " scan lines has a time in step with its neighbours");
        }
        long middle = millisOfDay[steady[steady.length / 2]];
        TreeMap<Integer, Long> trusted = new TreeMap<>();
        for (int record : steady) {
            if (Math.abs(apart(middle, millisOfDay[record])) < LONGEST_PASS) {
                trusted.put(record, Math.round(apart(middle, millisOfDay[record]) / periodMillis));
            }
        }
        TreeMap<Long, Integer> rows = new TreeMap<>();
        trusted.forEach((record, row) -> rows.putIfAbsent(row, record));
        int kept = rows.size();
        for (int record = 0; record < places.length; record++) {
            Map.Entry<Integer, Long> before = trusted.floorEntry(record);
            Map.Entry<Integer, Long> after = trusted.ceilingEntry(record);
            Map.Entry<Integer, Long> nearest = requireNonNull(before == null ? after : before);
            boolean certain = (before != null && after != null)
                    ? inStep.applyAsInt(before.getKey(), after.getKey()) == 1
                    : Math.abs(places[record] - places[nearest.getKey()]) <= NEIGHBOURS;
            if (certain) {
                rows.putIfAbsent(nearest.getValue() + places[record] - places[nearest.getKey()], record);
            }
        }
        int[] recordOfRow = new int[(int) (rows.lastKey() - rows.firstKey() + 1)];
        Arrays.fill(recordOfRow, -1);
        rows.forEach((row, record) -> recordOfRow[(int) (row - rows.firstKey())] = record);
        return new ScanLines(
                recordOfRow,
                periodMillis,
                Math.floorMod(middle + Math.round(rows.firstKey() * periodMillis), DAY),
                rows.size() - kept,
                unreadable + places.length - rows.size());
    }

    /** Across midnight if that is shorter. */
    private static long apart(long from, long to) {
        return Math.floorMod(to - from + DAY / 2, DAY) - DAY / 2;
    }

    int rows() {
        return recordOfRow.length;
    }

    boolean has(int row) {
        return row >= 0 && row < recordOfRow.length && recordOfRow[row] >= 0;
    }

    IntStream received() {
        return IntStream.range(0, rows()).filter(this::has);
    }

    /** Those that carry the date on which the pass began. */
    IntStream receivedBeforeMidnight() {
        return received().filter(row -> startMillis + row * periodMillis < DAY - 1 || row == 0);
    }

    int lost() {
        return rows() - (int) received().count();
    }

    double seconds(int row) {
        return row * periodMillis / 1000;
    }
}
