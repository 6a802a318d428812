package io.seamark.current.surface;

import io.seamark.common.raster.Inpainting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The surface whose slopes best match given ones, by conjugate gradients from coarse grids to fine. */
final class SlopeIntegral {
    private static final int COARSEST_CELLS = 400;
    private static final int STEPS = 40;

    /** Ties the pieces of a map together across its gaps without bending them. */
    private static final float GAP_WEIGHT = 1e-3f;

    private final int width;
    private final int height;
    private final float[] eastWeight;
    private final float[] northWeight;
    private final double[] load;

    private SlopeIntegral(float[] east, float[] north, int width) {
        this.width = width;
        height = east.length / width;
        eastWeight = new float[east.length];
        northWeight = new float[east.length];
        load = new double[east.length];
        for (int cell = 0; cell < east.length; cell++) {
            if (cell % width < width - 1) {
                eastWeight[cell] = tie(cell, cell + 1, east);
            }
            if (cell + width < east.length) {
                northWeight[cell] = tie(cell, cell + width, north);
            }
        }
    }

    private float tie(int cell, int next, float[] slopes) {
        double rise = (slopes[cell] + slopes[next]) / 2;
        if (Double.isNaN(rise)) {
            return GAP_WEIGHT;
        }
        load[cell] -= rise;
        load[next] += rise;
        return 1;
    }

    /** From the rise per cell eastward and northward. The result has their gaps, and a mean of zero. */
    static float[] of(float[] east, float[] north, int width) {
        double[] surface = solve(east, north, width);
        double mean = IntStream.range(0, east.length)
                .filter(cell -> !Float.isNaN(east[cell] + north[cell]))
                .mapToDouble(cell -> surface[cell])
                .average()
                .orElse(0);
        float[] result = new float[east.length];
        for (int cell = 0; cell < result.length; cell++) {
            result[cell] = Float.isNaN(east[cell] + north[cell]) ? Float.NaN : (float) (surface[cell] - mean);
        }
        return result;
    }

    private static double[] solve(float[] east, float[] north, int width) {
        double[] surface = new double[east.length];
        if (east.length > COARSEST_CELLS) {
            int halfWidth = (width + 1) / 2;
            double[] coarse = solve(Inpainting.halve(east, width), Inpainting.halve(north, width), halfWidth);
            for (int cell = 0; cell < surface.length; cell++) {
                int column = cell % width;
                int row = cell / width;
                double offCentre = (column % 2 - 0.5) * east[cell] + (row % 2 - 0.5) * north[cell];
                surface[cell] =
                        2 * coarse[row / 2 * halfWidth + column / 2] + (Double.isNaN(offCentre) ? 0 : offCentre);
            }
        }
        new SlopeIntegral(east, north, width).improve(surface, east.length > 25 * COARSEST_CELLS ? STEPS : 10 * STEPS);
        return surface;
    }

    private void improve(double[] surface, int steps) {
        double[] rest = new double[surface.length];
        double[] bent = new double[surface.length];
        bend(surface, bent);
        Arrays.setAll(rest, cell -> load[cell] - bent[cell]);
        double[] direction = rest.clone();
        double size = dot(rest, rest);
        double enough = 1e-12 * dot(load, load);
        for (int step = 0; step < steps && size > enough; step++) {
            bend(direction, bent);
            double length = size / dot(direction, bent);
            for (int cell = 0; cell < surface.length; cell++) {
                surface[cell] += length * direction[cell];
                rest[cell] -= length * bent[cell];
            }
            double keep = dot(rest, rest) / size;
            size *= keep;
            for (int cell = 0; cell < surface.length; cell++) {
                direction[cell] = rest[cell] + keep * direction[cell];
            }
        }
    }

    private void bend(double[] surface, double[] into) {
        Arrays.fill(into, 0);
        for (int cell = 0; cell < surface.length - 1; cell++) {
            double east = eastWeight[cell] * (surface[cell + 1] - surface[cell]);
            into[cell] -= east;
            into[cell + 1] += east;
        }
        for (int cell = 0; cell < (height - 1) * width; cell++) {
            double north = northWeight[cell] * (surface[cell + width] - surface[cell]);
            into[cell] -= north;
            into[cell + width] += north;
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
