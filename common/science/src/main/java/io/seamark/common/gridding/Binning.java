package io.seamark.common.gridding;

import java.util.Arrays;

/** The pixels whose centres fall in each cell of a strip, of which only those of the cell's best quality count. */
final class Binning {
    static final int NONE = -1;

    private static final int ENOUGH_TO_AVERAGE = 3;

    private final PixelRuns runs;
    private final int width;
    private final int firstRow;
    private final int endRow;

    /** For each cell, the first of its best pixels. */
    private final int[] best;

    private final int[] counts;

    /** For the strip of the grid from one row up to but excluding another. */
    Binning(PixelRuns runs, int firstRow, int endRow) {
        this.runs = runs;
        this.firstRow = firstRow;
        this.endRow = endRow;
        width = runs.grid.width();
        counts = new int[width * (endRow - firstRow)];
        best = new int[counts.length];
        Arrays.fill(best, NONE);
        runs.forEachMeeting(firstRow, endRow, this::count);
    }

    private void count(int first, int end) {
        for (int pixel = first; pixel < end; pixel++) {
            int bin = binOf(pixel);
            if (bin != NONE && (counts[bin]++ == 0 || runs.quality[pixel] > runs.quality[best[bin]])) {
                best[bin] = pixel;
            }
        }
    }

    private int binOf(int pixel) {
        double column = runs.pixels.column[pixel] + 0.5;
        double row = runs.pixels.row[pixel] + 0.5;
        return column >= 0 && column < width && row >= firstRow && row < endRow
                ? ((int) row - firstRow) * width + (int) column
                : NONE;
    }

    boolean hasEnough(int cell) {
        return counts[cell - firstRow * width] >= ENOUGH_TO_AVERAGE;
    }

    int best(int cell) {
        return best[cell - firstRow * width];
    }

    /** Fills those cells in the strip of a map that hold a value. */
    void average(float[] source, float[] map) {
        int firstCell = firstRow * width;
        int[] used = new int[counts.length];

        runs.forEachMeeting(firstRow, endRow, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                int bin = Float.isNaN(source[pixel]) ? NONE : binOf(pixel);
                if (bin != NONE && runs.quality[pixel] == runs.quality[best[bin]]) {
                    // A running mean, since the sum of many temperatures would outgrow a float's digits.
                    float mean = used[bin] == 0 ? 0 : map[firstCell + bin];
                    map[firstCell + bin] = mean + (source[pixel] - mean) / ++used[bin];
                }
            }
        });
    }
}
