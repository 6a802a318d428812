package io.seamark.common.raster;

import java.util.stream.IntStream;

/** Fills gaps with a smooth surface that meets the values around them, from a pyramid of means. */
public final class Inpainting {
    private static final int RELAXATIONS = 6;

    private Inpainting() {}

    /** All zeros if there is no value at all. */
    public static float[] fill(float[] values, int width) {
        int height = values.length / width;
        if (values.length == 1) {
            return new float[] {Float.isNaN(values[0]) ? 0 : values[0]};
        }
        int halfWidth = (width + 1) / 2;
        float[] coarse = fill(halve(values, width), halfWidth);
        float[] filled = values.clone();
        int[] gaps = IntStream.range(0, values.length)
                .filter(cell -> Float.isNaN(values[cell]))
                .toArray();
        for (int cell : gaps) {
            filled[cell] = coarse[cell / width / 2 * halfWidth + cell % width / 2];
        }
        for (int round = 0; round < RELAXATIONS; round++) {
            for (int cell : gaps) {
                int column = cell % width;
                filled[cell] = (filled[column > 0 ? cell - 1 : cell]
                                + filled[column < width - 1 ? cell + 1 : cell]
                                + filled[cell >= width ? cell - width : cell]
                                + filled[cell / width < height - 1 ? cell + width : cell])
                        / 4;
            }
        }
        return filled;
    }

    /** The mean of each 2 x 2 block, where it has any value. */
    public static float[] halve(float[] values, int width) {
        int halfWidth = (width + 1) / 2;
        int height = values.length / width;
        float[] sums = new float[halfWidth * ((height + 1) / 2)];
        byte[] counts = new byte[sums.length];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                if (!Float.isNaN(values[row * width + column])) {
                    sums[row / 2 * halfWidth + column / 2] += values[row * width + column];
                    counts[row / 2 * halfWidth + column / 2]++;
                }
            }
        }
        for (int block = 0; block < sums.length; block++) {
            sums[block] /= counts[block];
        }
        return sums;
    }
}
