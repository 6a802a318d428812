package io.seamark.common.raster;

import java.util.Arrays;

/** Gaussian smoothing that ignores gaps: each result is the weighted mean of the values present. */
public final class Gaussian {
    private Gaussian() {}

    /** Gaps stay gaps. */
    public static float[] smooth(float[] values, int width, double sigmaCells) {
        return smooth(values, width, sigmaCells, sigmaCells);
    }

    public static float[] smooth(float[] values, int width, double sigmaColumns, double sigmaRows) {
        float[] sums = new float[values.length];
        float[] weights = new float[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            if (!Float.isNaN(values[cell])) {
                sums[cell] = values[cell];
                weights[cell] = 1;
            }
        }
        float[] alongRows = kernel(sigmaColumns);
        float[] alongColumns = kernel(sigmaRows);
        sums = convolve(sums, width, alongRows, alongColumns);
        weights = convolve(weights, width, alongRows, alongColumns);
        for (int cell = 0; cell < values.length; cell++) {
            sums[cell] = Float.isNaN(values[cell]) ? Float.NaN : sums[cell] / weights[cell];
        }
        return sums;
    }

    private static float[] kernel(double sigma) {
        int reach = (int) Math.ceil(2.5 * sigma);
        float[] kernel = new float[2 * reach + 1];
        for (int i = -reach; i <= reach; i++) {
            kernel[i + reach] = i == 0 ? 1 : (float) Math.exp(-0.5 * i * i / (sigma * sigma));
        }
        return kernel;
    }

    private static float[] convolve(float[] values, int width, float[] alongRows, float[] alongColumns) {
        int height = values.length / width;
        int rowReach = alongColumns.length / 2;
        int columnReach = alongRows.length / 2;
        float[] result = new float[values.length];
        Rasters.forEachRow(height, row -> {
            // Copying each shifted line first lets the JIT vectorise the sums.
            float[] line = new float[width];
            float[] sum = new float[width];
            for (int other = Math.max(0, row - rowReach); other <= Math.min(height - 1, row + rowReach); other++) {
                System.arraycopy(values, other * width, line, 0, width);
                addScaled(sum, line, alongColumns[other - row + rowReach]);
            }
            float[] padded = new float[width + 2 * columnReach];
            System.arraycopy(sum, 0, padded, columnReach, width);
            Arrays.fill(sum, 0);
            for (int shift = 0; shift < alongRows.length; shift++) {
                System.arraycopy(padded, shift, line, 0, width);
                addScaled(sum, line, alongRows[shift]);
            }
            System.arraycopy(sum, 0, result, row * width, width);
        });
        return result;
    }

    private static void addScaled(float[] sum, float[] line, float weight) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * line[i];
        }
    }
}
