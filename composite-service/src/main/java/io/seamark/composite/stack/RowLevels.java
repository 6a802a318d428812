package io.seamark.composite.stack;

import java.util.Arrays;
import java.util.List;

/** The temperatures that some passes have in one row, as levels, sorted in each column. Used again for each row. */
final class RowLevels implements StackedPass.RowReader {
    private static final int NONE = ClearPixels.LEVELS;

    /** The first value of each column, then the second of each, and so on. */
    private final int[][] slots;

    final int[] counts;
    private final List<StackedPass> passes;
    private int used;

    RowLevels(List<StackedPass> passes, int width) {
        this.passes = passes;
        slots = new int[passes.size()][width];
        counts = new int[width];
        used = slots.length;
    }

    @Override
    public void add(int column, int level) {
        slots[counts[column]++][column] = level;
    }

    /** Reads a row with each column's values in order. */
    void readSorted(int row) {
        for (int slot = 0; slot < used; slot++) {
            Arrays.fill(slots[slot], NONE);
        }
        Arrays.fill(counts, 0);
        passes.forEach(pass -> pass.readRow(row * counts.length, counts.length, this));
        used = 0;
        for (int count : counts) {
            used = Math.max(used, count);
        }
        sort();
    }

    /** Batcher's merge exchange. Its steps do not depend on the values, so each is taken for all columns at once. */
    private void sort() {
        int top = Integer.highestOneBit(Math.max(0, used - 1));
        for (int bit = top; bit > 0; bit /= 2) {
            exchangeAll(bit, bit, 0);
            for (int span = top; span > bit; span /= 2) {
                exchangeAll(span - bit, bit, bit);
            }
        }
    }

    private void exchangeAll(int distance, int bit, int wanted) {
        for (int slot = 0; slot + distance < used; slot++) {
            if ((slot & bit) == wanted) {
                exchange(slots[slot], slots[slot + distance]);
            }
        }
    }

    private static void exchange(int[] lower, int[] upper) {
        for (int column = 0; column < lower.length; column++) {
            // The JIT of Java 17 vectorises this, but not Math.min.
            int excess = lower[column] - upper[column];
            excess &= ~(excess >> 31);
            lower[column] -= excess;
            upper[column] += excess;
        }
    }

    /** Of a sorted column that is not empty, interpolated between neighbours. */
    double quantile(int column, double share) {
        double rank = share * (counts[column] - 1);
        int below = (int) rank;
        int lower = slots[below][column];
        return lower + (rank - below) * (slots[Math.min(below + 1, counts[column] - 1)][column] - lower);
    }
}
