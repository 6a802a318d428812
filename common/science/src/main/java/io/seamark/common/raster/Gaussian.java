package io.seamark.common.raster;

import java.util.Arrays;

/**
 * Gaussian smoothing that ignores gaps: each result is the weighted mean of the values present. The JIT vectorises a
 * loop only if all its arrays share one index, so lines are kept in arrays of their own and shifted by copying.
 */
public final class Gaussian {
    private static final double WIDE_CELLS = 5;

    /** Four arrays of this length fit the processor's nearest cache. */
    private static final int GROUP_VALUES = 2000;

    private final float[] values;
    private final int width;
    private final float[] alongRows;
    private final float[] alongColumns;

    /** A line holds a row's values, then their weights, each between margins of zeros as wide as the kernel's reach. */
    private final int margin;

    private final int lineLength;

    private Gaussian(float[] values, int width, double sigmaColumns, double sigmaRows) {
        this.values = values;
        this.width = width;
        alongRows = halfKernel(sigmaColumns);
        alongColumns = halfKernel(sigmaRows);
        margin = alongRows.length - 1;
        lineLength = 2 * width + 3 * margin;
    }

    /** Gaps stay gaps. */
    public static float[] smooth(float[] values, int width, double sigmaCells) {
        return smooth(values, width, sigmaCells, sigmaCells);
    }

    public static float[] smooth(float[] values, int width, double sigmaColumns, double sigmaRows) {
        Gaussian gaussian = new Gaussian(values, width, sigmaColumns, sigmaRows);
        float[] result = new float[values.length];
        Rasters.forEachBand(
                values.length / width,
                64 + 4 * gaussian.alongColumns.length,
                (first, end) -> gaussian.smoothRows(first, end, result));
        return result;
    }

    /** For a map without gaps. A wide kernel is applied to a coarser copy, so its width costs nothing. */
    public static float[] smoothWhole(float[] values, int width, double sigmaCells) {
        int height = values.length / width;
        if (sigmaCells < WIDE_CELLS || Math.min(width, height) < 4) {
            return smooth(values, width, sigmaCells);
        }
        int halfWidth = (width + 1) / 2;
        float[] coarse = smoothWhole(Inpainting.halve(values, width), halfWidth, sigmaCells / 2);
        float[] result = new float[values.length];
        Rasters.forEachRow(height, row -> {
            float line = Math.max(0, Math.min(Math.floorDiv(height + 1, 2) - 1.001f, row / 2f - 0.25f));
            for (int column = 0; column < width; column++) {
                float place = Math.max(0, Math.min(halfWidth - 1.001f, column / 2f - 0.25f));
                result[row * width + column] = Sampling.blend(
                        coarse,
                        ((int) line) * halfWidth + (int) place,
                        1,
                        halfWidth,
                        place - (int) place,
                        line - (int) line);
            }
        });
        return result;
    }

    private static float[] halfKernel(double sigma) {
        float[] kernel = new float[(int) Math.ceil(2.5 * sigma) + 1];
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] = i == 0 ? 1 : (float) Math.exp(-0.5 * i * i / (sigma * sigma));
        }
        return kernel;
    }

    private void smoothRows(int first, int end, float[] result) {
        int reach = alongColumns.length - 1;
        float[][] lines = new float[2 * reach + 1][lineLength];
        float[] vertical = new float[lineLength];
        int rowsInGroup = Math.min(end - first, Math.max(1, GROUP_VALUES / lineLength));
        Group group = new Group(rowsInGroup);
        for (int row = first - reach; row < first + reach; row++) {
            read(row, lines[Math.floorMod(row, lines.length)]);
        }
        for (int row = first; row < end; row++) {
            read(row + reach, lines[(row + reach) % lines.length]);
            smoothAlongColumns(lines, row, vertical);
            int place = (row - first) % rowsInGroup;
            System.arraycopy(vertical, 0, group.lines, place * lineLength, lineLength);
            if (place == rowsInGroup - 1 || row == end - 1) {
                group.smoothAlongRows();
                group.write(row - place, row + 1, result);
            }
        }
    }

    private void smoothAlongColumns(float[][] lines, int row, float[] into) {
        System.arraycopy(lines[row % lines.length], 0, into, 0, lineLength);
        for (int step = 1; step < alongColumns.length; step++) {
            addBoth(
                    into,
                    lines[Math.floorMod(row - step, lines.length)],
                    lines[(row + step) % lines.length],
                    alongColumns[step]);
        }
    }

    /** Some lines end to end, since a short loop ends before its vector instructions have begun. */
    private final class Group {
        final float[] lines;
        private final float[] sum;
        private final float[] left;
        private final float[] right;

        Group(int rows) {
            lines = new float[rows * lineLength];
            sum = new float[lines.length - 2 * margin];
            left = new float[sum.length];
            right = new float[sum.length];
        }

        void smoothAlongRows() {
            System.arraycopy(lines, margin, sum, 0, sum.length);
            for (int step = 1; step <= margin; step++) {
                System.arraycopy(lines, margin - step, left, 0, sum.length);
                System.arraycopy(lines, margin + step, right, 0, sum.length);
                addBoth(sum, left, right, alongRows[step]);
            }
        }

        void write(int firstRow, int endRow, float[] result) {
            int length = sum.length - width - margin;
            System.arraycopy(sum, width + margin, right, 0, length);
            for (int row = firstRow; row < endRow; row++) {
                System.arraycopy(values, row * width, left, (row - firstRow) * lineLength, width);
            }
            divide(sum, right, left, length);
            for (int row = firstRow; row < endRow; row++) {
                System.arraycopy(sum, (row - firstRow) * lineLength, result, row * width, width);
            }
        }
    }

    private void read(int row, float[] line) {
        if (row < 0 || row >= values.length / width) {
            Arrays.fill(line, 0);
            return;
        }
        System.arraycopy(values, row * width, line, margin, width);
        Arrays.fill(line, width + 2 * margin, 2 * (width + margin), 1);
        for (int at = margin; at < margin + width; at++) {
            if (Float.isNaN(line[at])) {
                line[at] = 0;
                line[at + width + margin] = 0;
            }
        }
    }

    private static void addBoth(float[] sum, float[] one, float[] other, float weight) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * (one[i] + other[i]);
        }
    }

    /** Zero times a gap is a gap, which keeps the gaps of the original. */
    private static void divide(float[] sums, float[] weights, float[] original, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] = sums[i] / weights[i] + 0 * original[i];
        }
    }
}
