package io.seamark.current.marker;

import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.stream.IntStream;

/** An image whose gaps are also held as bits, and its rows as running sums, so that patches compare quickly. */
final class Contrasts {
    /** Row by row, with gaps. */
    final float[] values;

    final int width;
    final int height;

    /** A word of margin lies on each side of a row. */
    private final int wordsInRow;

    private final long[] clear;

    /** For each cell, the sum of its row up to it. The image is high-passed, so these stay small. */
    private final float[] sums;

    /** None in a quarter itself. */
    private final List<Contrasts> quarters;

    Contrasts(int width, float[] values) {
        this(width, values, 4);
    }

    private Contrasts(int width, float[] values, int quarterCount) {
        this.values = values;
        this.width = width;
        height = values.length / width;
        wordsInRow = width / Long.SIZE + 3;
        clear = new long[wordsInRow * height];
        sums = new float[values.length];
        Rasters.forEachRow(height, this::index);
        quarters = IntStream.range(0, quarterCount)
                .mapToObj(start -> everyOtherFrom(start % 2, start / 2))
                .toList();
    }

    private void index(int row) {
        float sum = 0;
        for (int column = 0; column < width; column++) {
            float value = values[row * width + column];
            if (!Float.isNaN(value)) {
                sum += value;
                clear[row * wordsInRow + 1 + (column >> 6)] |= 1L << column;
            }
            sums[row * width + column] = sum;
        }
    }

    /** The image of every other row and column that holds a cell. There that cell has half its column and row. */
    Contrasts quarterWith(int column, int row) {
        return quarters.get(2 * (row & 1) + (column & 1));
    }

    private Contrasts everyOtherFrom(int firstColumn, int firstRow) {
        int columns = (width + 1 - firstColumn) / 2;
        float[] picked = new float[columns * ((height + 1 - firstRow) / 2)];
        for (int row = 0; row < picked.length / columns; row++) {
            for (int column = 0; column < columns; column++) {
                picked[row * columns + column] = values[(2 * row + firstRow) * width + 2 * column + firstColumn];
            }
        }
        return new Contrasts(columns, picked, 0);
    }

    /** A bit for each of the 64 cells from a place onward, set if the cell is on the image and clear. */
    long clearFrom(int column, int row) {
        if (row < 0 || row >= height || column <= -Long.SIZE || column >= width) {
            return 0;
        }
        int word = row * wordsInRow + 1 + (column >> 6);
        return (clear[word] >>> column) | ((clear[word + 1] << 1) << ~column);
    }

    /** Of some cells of one row, the first of which is clear. */
    float sum(int first, int count) {
        return sums[first + count - 1] - sums[first] + values[first];
    }

    /** A rectangle, row by row, with gaps where it leaves the image. */
    float[] crop(int left, int bottom, int columns, int rows) {
        float[] cropped = Rasters.empty(columns * rows);
        int start = Math.max(0, left);
        int count = Math.min(width, left + columns) - start;
        for (int row = Math.max(0, bottom); count > 0 && row < Math.min(height, bottom + rows); row++) {
            System.arraycopy(values, row * width + start, cropped, (row - bottom) * columns + start - left, count);
        }
        return cropped;
    }
}
