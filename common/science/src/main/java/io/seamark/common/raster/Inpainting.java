package io.seamark.common.raster;

import java.util.Arrays;

/** Fills gaps with a smooth surface that meets the values around them, from a pyramid of means. */
public final class Inpainting {
    private static final int RELAXATIONS = 6;

    private Inpainting() {}

    /** All zeros if there is no value at all. */
    public static float[] fill(float[] values, int width) {
        if (values.length == 1) {
            return new float[] {Float.isNaN(values[0]) ? 0 : values[0]};
        }
        int height = values.length / width;
        int halfWidth = (width + 1) / 2;
        float[] coarse = fill(halve(values, width), halfWidth);
        float[] filled = values.clone();
        int[][] gaps = new int[height][];
        Rasters.forEachRow(height, () -> new int[width], (columns, row) -> {
            int count = 0;
            for (int column = 0; column < width; column++) {
                if (Float.isNaN(values[row * width + column])) {
                    filled[row * width + column] = coarse[row / 2 * halfWidth + column / 2];
                    columns[count++] = column;
                }
            }
            gaps[row] = Arrays.copyOf(columns, count);
        });
        for (int round = 0; round < RELAXATIONS; round++) {
            for (int row = 0; row < height; row++) {
                relax(filled, width, row, gaps[row]);
            }
        }
        return filled;
    }

    private static void relax(float[] filled, int width, int row, int[] columns) {
        int down = row > 0 ? width : 0;
        int up = row < filled.length / width - 1 ? width : 0;
        for (int column : columns) {
            int cell = row * width + column;
            filled[cell] = (filled[column < width - 1 ? cell + 1 : cell]
                            + filled[cell - down]
                            + filled[cell + up]
                            + filled[column > 0 ? cell - 1 : cell])
                    / 4;
        }
    }

    /** The mean of each 2 x 2 block, where it has any value. */
    public static float[] halve(float[] values, int width) {
        int halfWidth = (width + 1) / 2;
        int height = values.length / width;
        float[] means = new float[halfWidth * ((height + 1) / 2)];
        Rasters.forEachRow((height + 1) / 2, line -> {
            // At an odd edge the last row or column counts twice, which leaves the mean as it is.
            int lower = 2 * line * width;
            int upper = Math.min(height - 1, 2 * line + 1) * width;
            for (int block = 0; block < halfWidth; block++) {
                int right = Math.min(width - 1, 2 * block + 1);
                means[line * halfWidth + block] = mean(
                        values[lower + 2 * block],
                        values[lower + right],
                        values[upper + 2 * block],
                        values[upper + right]);
            }
        });
        return means;
    }

    private static float mean(float a, float b, float c, float d) {
        float sum = a + b + c + d;
        return !Float.isNaN(sum)
                ? sum / 4
                : (orZero(a) + orZero(b) + orZero(c) + orZero(d)) / (present(a) + present(b) + present(c) + present(d));
    }

    private static float orZero(float value) {
        return Float.isNaN(value) ? 0 : value;
    }

    private static int present(float value) {
        return Float.isNaN(value) ? 0 : 1;
    }
}
