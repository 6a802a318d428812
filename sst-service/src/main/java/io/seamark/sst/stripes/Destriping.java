package io.seamark.sst.stripes;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes the stripes out of the 12 um channel. In tiles of about 100 km the difference T11 - T12 is fitted as a function
 * of T11, and the median of the residual along each line is that line's stripe. What neighbouring lines share is
 * water vapour and not a stripe, so it is left in.
 */
public final class Destriping {
    private static final int TILE = 25;
    private static final int MEDIAN_REACH = 20;
    private static final int MEDIAN_STEP = 8;
    private static final int FEWEST_PIXELS = 8;
    private static final double SHARED_LINES = 8;
    /** Pixels this much colder than the warmest of their tile are cloud, whose difference follows another law. */
    private static final double CLOUD_KELVIN = 8;

    private static final double OUTLIER_KELVIN = 1;

    private record Line(double intercept, double slope) {
        double at(double t11) {
            return intercept + slope * t11;
        }
    }

    private Destriping() {}

    /** What must be added to each pixel of T12. Land takes no part in the estimate. */
    public static float[] stripes(float[] t11, float[] t12, float[] land, int width) {
        int height = t11.length / width;
        float[] residual = Rasters.empty(t11.length);
        Rasters.forEachRow((height + TILE - 1) / TILE, band -> {
            for (int left = 0; left < width; left += TILE) {
                int first = left;
                fitTile(
                        t11,
                        t12,
                        residual,
                        IntStream.range(band * TILE, Math.min(height, (band + 1) * TILE))
                                .flatMap(row -> IntStream.range(
                                        row * width + first, row * width + Math.min(width, first + TILE)))
                                .filter(pixel -> land[pixel] == 0 && !Float.isNaN(t11[pixel] - t12[pixel]))
                                .toArray());
            }
        });
        float[] medians = new float[t11.length];
        Rasters.forEachRow(height, row -> medianAlong(residual, row * width, width, medians));
        float[] shared = Gaussian.smooth(medians, width, 0.1, SHARED_LINES);
        for (int pixel = 0; pixel < medians.length; pixel++) {
            medians[pixel] = Float.isNaN(medians[pixel]) ? 0 : medians[pixel] - shared[pixel];
        }
        return medians;
    }

    private static void fitTile(float[] t11, float[] t12, float[] residual, int[] pixels) {
        double warmest =
                Arrays.stream(pixels).mapToDouble(pixel -> t11[pixel]).max().orElse(0);
        int[] used = Arrays.stream(pixels)
                .filter(pixel -> t11[pixel] > warmest - CLOUD_KELVIN)
                .toArray();
        for (int round = 0; round < 2 && used.length >= FEWEST_PIXELS; round++) {
            Line line = fit(t11, t12, used);
            used = Arrays.stream(used)
                    .filter(pixel -> Math.abs(t11[pixel] - t12[pixel] - line.at(t11[pixel])) < OUTLIER_KELVIN)
                    .toArray();
            if (round == 1) {
                Arrays.stream(used)
                        .forEach(pixel -> residual[pixel] = (float) (t11[pixel] - t12[pixel] - line.at(t11[pixel])));
            }
        }
    }

    private static Line fit(float[] t11, float[] t12, int[] pixels) {
        double meanT = Arrays.stream(pixels).mapToDouble(pixel -> t11[pixel]).sum() / pixels.length;
        double meanD = Arrays.stream(pixels)
                        .mapToDouble(pixel -> t11[pixel] - t12[pixel])
                        .sum()
                / pixels.length;
        double covariance = 0;
        double variance = 1;
        for (int pixel : pixels) {
            covariance += (t11[pixel] - meanT) * (t11[pixel] - t12[pixel] - meanD);
            variance += (t11[pixel] - meanT) * (t11[pixel] - meanT);
        }
        return new Line(meanD - covariance / variance * meanT, covariance / variance);
    }

    /** The median changes slowly, so it is taken every few pixels and interpolated. */
    private static void medianAlong(float[] residual, int start, int width, float[] medians) {
        float[] work = new float[2 * MEDIAN_REACH + 1];
        float[] nodes = new float[width / MEDIAN_STEP + 2];
        for (int node = 0; node < nodes.length; node++) {
            int count = 0;
            for (int column = Math.max(0, node * MEDIAN_STEP - MEDIAN_REACH);
                    column <= Math.min(width - 1, node * MEDIAN_STEP + MEDIAN_REACH);
                    column++) {
                if (!Float.isNaN(residual[start + column])) {
                    work[count++] = residual[start + column];
                }
            }
            nodes[node] = count < FEWEST_PIXELS ? Float.NaN : Rasters.median(work, count);
        }
        for (int column = 0; column < width; column++) {
            float left = nodes[column / MEDIAN_STEP];
            float right = nodes[column / MEDIAN_STEP + 1];
            medians[start + column] = Float.isNaN(left)
                    ? right
                    : Float.isNaN(right) ? left : left + (right - left) * (column % MEDIAN_STEP) / MEDIAN_STEP;
        }
    }
}
