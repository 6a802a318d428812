package io.seamark.current.surface;

import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The surface whose slopes best match given ones, by conjugate gradients from coarse grids to fine. */
public final class SlopeIntegral {
    private static final int COARSEST_CELLS = 400;
    private static final int STEPS = 40;

    /** Ties the pieces of a map together across its gaps without bending them. */
    private static final float GAP_WEIGHT = 1e-3f;

    private final int width;

    private final float[] eastWeight;
    private final float[] northWeight;
    private final double[] load;

    private SlopeIntegral(float[] east, float[] north, int width) {
        this.width = width;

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
    public static float[] of(float[] east, float[] north, int width) {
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
        double[] bent = new double[surface.length];
        double enough = 1e-12 * sumOverBands((first, end) -> unload(0, bent, first, end));
        // From here on the load holds what the surface leaves of it.
        sumOverBands((first, end) -> bend(surface, bent, first, end));
        double size = sumOverBands((first, end) -> unload(1, bent, first, end));
        double[] direction = load.clone();
        for (int step = 0; step < steps && size > enough; step++) {
            double length = size / sumOverBands((first, end) -> bend(direction, bent, first, end));
            double keep = sumOverBands((first, end) -> unload(length, bent, first, end)) / size;
            size *= keep;
            Rasters.forEachBand(surface.length, Rasters.BAND_CELLS, (first, end) -> {
                for (int cell = first; cell < end; cell++) {
                    surface[cell] += length * direction[cell];
                    direction[cell] = load[cell] + keep * direction[cell];
                }
            });
        }
    }

    private interface BandSum {
        double of(int first, int end);
    }

    /** The bands are fixed and added in order, so that the sum does not depend on the cores. */
    private double sumOverBands(BandSum band) {
        double[] sums = new double[load.length / Rasters.BAND_CELLS + 1];
        Rasters.forEachBand(
                load.length,
                Rasters.BAND_CELLS,
                (first, end) -> sums[first / Rasters.BAND_CELLS] = band.of(first, end));
        return Arrays.stream(sums).sum();
    }

    /** Takes a multiple of a map from the load, and returns the square of the rest. */
    private double unload(double factor, double[] part, int first, int end) {
        double square = 0;
        for (int cell = first; cell < end; cell++) {
            double rest = load[cell] - factor * part[cell];
            load[cell] = rest;
            square += rest * rest;
        }
        return square;
    }

    /** Returns the product of the surface with its bending. */
    private double bend(double[] surface, double[] into, int first, int end) {
        int inner = Math.min(end, Math.max(first, width));
        int top = Math.max(inner, Math.min(end, surface.length - width));
        double product = bendAtEdge(surface, into, first, inner, 0);
        for (int cell = inner; cell < top; cell++) {
            double own = surface[cell];
            double bent = eastWeight[cell - 1] * (own - surface[cell - 1])
                    + eastWeight[cell] * (own - surface[cell + 1])
                    + northWeight[cell - width] * (own - surface[cell - width])
                    + northWeight[cell] * (own - surface[cell + width]);
            into[cell] = bent;
            product += own * bent;
        }
        return bendAtEdge(surface, into, top, end, product);
    }

    /** A tie across an edge of the map has no weight. */
    private double bendAtEdge(double[] surface, double[] into, int first, int end, double productBefore) {
        double product = productBefore;
        for (int cell = first; cell < end; cell++) {
            double own = surface[cell];
            into[cell] = (cell > 0 ? eastWeight[cell - 1] * (own - surface[cell - 1]) : 0)
                    + (cell + 1 < surface.length ? eastWeight[cell] * (own - surface[cell + 1]) : 0)
                    + (cell >= width ? northWeight[cell - width] * (own - surface[cell - width]) : 0)
                    + (cell + width < surface.length ? northWeight[cell] * (own - surface[cell + width]) : 0);
            product += own * into[cell];
        }
        return product;
    }
}
