package io.seamark.common.raster;

import java.util.stream.IntStream;

/** The least or the largest value in a square around each cell. Gaps are passed over. */
public final class Extremes {
    private Extremes() {}

    public static float[] least(float[] values, int width, int reach) {
        return extreme(values, width, reach, -1);
    }

    public static float[] largest(float[] values, int width, int reach) {
        return extreme(values, width, reach, 1);
    }

    /** For each cell, the index of the largest value around it, or its own if there is none. */
    public static int[] placesOfLargest(float[] values, int width, int reach) {
        return places(values, width, reach, 1);
    }

    private static float[] extreme(float[] values, int width, int reach, int sign) {
        int[] places = places(values, width, reach, sign);
        float[] extremes = new float[values.length];
        for (int cell = 0; cell < extremes.length; cell++) {
            extremes[cell] = values[places[cell]];
        }
        return extremes;
    }

    private static int[] places(float[] values, int width, int reach, int sign) {
        int[] alongRows = along(values, IntStream.range(0, values.length).toArray(), reach, 1, width, sign);
        return along(values, alongRows, reach, width, values.length / width, sign);
    }

    private static int[] along(float[] values, int[] candidates, int reach, int step, int count, int sign) {
        int[] places = new int[values.length];
        Rasters.forEachBand(values.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int cell = first; cell < end; cell++) {
                int place = cell / step % count;
                int best = candidates[cell];
                for (int other = cell - step * Math.min(place, reach);
                        other <= cell + step * Math.min(count - 1 - place, reach);
                        other += step) {
                    float value = values[candidates[other]];
                    best = sign * value > sign * values[best] || (Float.isNaN(values[best]) && !Float.isNaN(value))
                            ? candidates[other]
                            : best;
                }
                places[cell] = best;
            }
        });
        return places;
    }
}
