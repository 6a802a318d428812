package io.seamark.composite.method;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.stack.Daylight;
import io.seamark.composite.stack.Stack;

/**
 * What the sea has looked like lately, against which each pixel is judged. All in kelvin.
 *
 * @param spatialVariability Vs: the standard deviation of the reference over 5 x 5 cells
 * @param temporalVariability Vt: the spread of each cell's values in time
 */
public record Reference(
        float[] sst, float[] morning, float[] evening, float[] spatialVariability, float[] temporalVariability) {
    private static final int VARIABILITY_REACH = 2;
    private static final int FEWEST_PASSES = 3;
    private static final int FURTHER = 3;
    private static final double COLD_SPOT_KELVIN = 3;
    private static final double CLOUD_KELVIN = 7;
    private static final double AROUND_CELLS = 8;

    public static Reference of(Stack stack, int reach, boolean[] land) {
        float[] sst = atSea(median(stack, reach), land);
        return new Reference(
                sst,
                atSea(stack.during(part -> part == Daylight.MORNING).median(reach), land),
                atSea(stack.during(part -> part == Daylight.EVENING).median(reach), land),
                localDeviation(sst, stack.width(), stack.height()),
                stack.summary().spread());
    }

    /** Where a cell was seldom seen, a small cloud would be its own reference, so the median reaches further. */
    private static float[] median(Stack stack, int reach) {
        float[] median = stack.median(reach);
        float[] count = stack.count();
        float[] wider = stack.median(reach + FURTHER);
        for (int cell = 0; cell < count.length; cell++) {
            boolean coldSpot = count[cell] < 3 * FEWEST_PASSES && wider[cell] - median[cell] > COLD_SPOT_KELVIN;
            if (coldSpot || (count[cell] < FEWEST_PASSES && !Float.isNaN(median[cell]))) {
                median[cell] = wider[cell];
            }
        }
        // No front is this much colder than the mean around it: such a place has no reference yet.
        float[] around = Gaussian.smooth(median, stack.width(), AROUND_CELLS);
        for (int cell = 0; cell < count.length; cell++) {
            if (count[cell] < 3 * FEWEST_PASSES && around[cell] - median[cell] > CLOUD_KELVIN) {
                median[cell] = Float.NaN;
            }
        }
        return median;
    }

    private static float[] atSea(float[] values, boolean[] land) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = land[cell] ? Float.NaN : values[cell];
        }
        return values;
    }

    private static float[] localDeviation(float[] values, int width, int height) {
        float[] deviation = new float[values.length];
        Rasters.forEachRow(height, row -> {
            for (int column = 0; column < width; column++) {
                float centre = values[row * width + column];
                int count = 0;
                double sum = 0;
                double squares = 0;
                for (int y = Math.max(0, row - VARIABILITY_REACH);
                        y <= Math.min(height - 1, row + VARIABILITY_REACH);
                        y++) {
                    for (int x = Math.max(0, column - VARIABILITY_REACH);
                            x <= Math.min(width - 1, column + VARIABILITY_REACH);
                            x++) {
                        double difference = values[y * width + x] - centre;
                        if (!Double.isNaN(difference)) {
                            count++;
                            sum += difference;
                            squares += difference * difference;
                        }
                    }
                }
                deviation[row * width + column] = (float) Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
            }
        });
        return deviation;
    }
}
