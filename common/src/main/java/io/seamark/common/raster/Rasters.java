package io.seamark.common.raster;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Small operations that every kind of map needs. */
public final class Rasters {
    private Rasters() {}

    public static float[] empty(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** Runs independent rows on all cores. */
    public static void forEachRow(int height, IntConsumer work) {
        IntStream.range(0, height).parallel().forEach(work);
    }

    /** The quantile of the values that are not gaps, interpolated between neighbours; NaN if there are none. */
    public static double quantile(float[] values, double share) {
        float[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Float.isNaN(sorted[count - 1])) {
            count--;
        }
        if (count == 0) {
            return Double.NaN;
        }
        double rank = share * (count - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, count - 1)] - sorted[below]);
    }

    /** The median of the first values of a work array, which hold no gap. They are left sorted. */
    public static float median(float[] work, int count) {
        Arrays.sort(work, 0, count);
        return count == 0 ? Float.NaN : (work[(count - 1) / 2] + work[count / 2]) / 2;
    }

    public static double median(float[] values) {
        return quantile(values, 0.5);
    }
}
