package io.seamark.composite.stack;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The median of the values in a square that moves along the rows: the middle of their histogram is moved, not sought. */
final class SlidingMedian {
    /** The levels of one row, column by column. Each column has room for all passes. */
    private final class Row implements StackedPass.RowReader {
        final short[] levels = new short[width * depth];
        final int[] ends = new int[width];

        void read(int row) {
            for (int column = 0; column < width; column++) {
                ends[column] = column * depth;
            }
            passes.forEach(pass -> pass.readRow(row * width, width, this));
        }

        @Override
        public void add(int column, int level) {
            levels[ends[column]++] = (short) level;
        }
    }

    private final List<StackedPass> passes;
    private final int depth;
    private final int width;
    private final int height;
    private final int reach;

    /** The rows last read, each at its number modulo their count, and those numbers. */
    private final Row[] rows;

    private final int[] rowNumbers;

    private final int[] histogram = new int[ClearPixels.LEVELS];
    private int total;
    private int level = ClearPixels.LEVELS / 2;
    private int below;

    SlidingMedian(Stack stack, int reach) {
        passes = stack.passes();
        depth = passes.size();
        width = stack.width();
        height = stack.height();
        this.reach = reach;
        rows = Stream.generate(Row::new).limit(2L * reach + 1).toArray(Row[]::new);
        rowNumbers = new int[rows.length];
        Arrays.fill(rowNumbers, -1);
    }

    /** Writes the medians of the wanted cells of a row. */
    void run(int row, IntPredicate wanted, float[] medians) {
        Row[] near = {};
        int left = 0;
        int right = 0;
        for (int column = 0; column < width; column++) {
            if (wanted.test(row * width + column)) {
                near = near.length == 0 ? around(row) : near;
                for (; left < Math.min(right, column - reach); left++) {
                    change(near, left, -1);
                }
                left = Math.max(left, column - reach);
                for (right = Math.max(right, left); right < Math.min(width, column + reach + 1); right++) {
                    change(near, right, 1);
                }
                medians[row * width + column] = total == 0
                        ? Float.NaN
                        : ClearPixels.kelvinOf((levelOfRank((total - 1) / 2) + levelOfRank(total / 2)) / 2.0);
            }
        }
        for (; left < right; left++) {
            change(near, left, -1);
        }
    }

    private Row[] around(int row) {
        int first = Math.max(0, row - reach);
        Row[] near = new Row[Math.min(height, row + reach + 1) - first];
        for (int other = first; other < first + near.length; other++) {
            int place = other % rows.length;
            if (rowNumbers[place] != other) {
                rows[place].read(other);
                rowNumbers[place] = other;
            }
            near[other - first] = rows[place];
        }
        return near;
    }

    /** Adds the values of a column (1) or takes them out (-1). */
    private void change(Row[] near, int column, int change) {
        int[] counts = histogram;
        int middle = level;
        int count = 0;
        int lower = 0;
        for (Row row : near) {
            short[] levels = row.levels;
            int end = row.ends[column];
            for (int at = column * depth; at < end; at++) {
                counts[levels[at]] += change;
                lower += (levels[at] - middle) >>> 31;
            }
            count += end - column * depth;
        }
        total += change * count;
        below += change * lower;
    }

    private int levelOfRank(int rank) {
        int at = level;
        int under = below;
        while (under > rank) {
            under -= histogram[--at];
        }
        while (under + histogram[at] <= rank) {
            under += histogram[at++];
        }
        level = at;
        below = under;
        return at;
    }
}
