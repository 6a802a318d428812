package io.seamark.composite.method;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.stack.Stack;
import java.time.Duration;
import java.time.Instant;

/**
 * A composite of the water that is in each cell at the centre time, wherever it was when each pass saw it. Where its
 * {@link Trajectories} leave little weight, the plain composite stands.
 */
public final class Advection {
    private static final PathWeight PATHS = new PathWeight(10, 2, 14);
    /** The weight at which the result is halfway between the plain composite and the advected values. */
    private static final double PLAIN_WEIGHT = 0.08;

    /** The weight at which a value is halfway to the mean of its surroundings. */
    private static final float SOFT_WEIGHT = 0.4f;

    private static final double SOFT_KM = 4;
    private static final double LEAST_WEIGHT = 0.02;

    private static final double BLEND_SIGMA_CELLS = 2;

    private final int width;

    private final double softCells;

    private final Instant centre;
    private final CarriedPasses passes;
    private final boolean[] land;

    public Advection(Stack stack, Stack.PixelTest plausible, Flow flow) {
        width = stack.width();

        centre = flow.time();
        passes = new CarriedPasses(stack, plausible, flow, centre, PATHS);
        land = LandMask.on(flow.grid());
        softCells = SOFT_KM / flow.grid().typicalCellKm();
    }

    public Composite improve(Composite plain, Instant windowEnd) {
        Composite result = plain.copy();
        float[] trust = Rasters.of(land.length, cell -> land[cell] ? Double.NaN : 0);
        float hoursToEnd = Duration.between(centre, windowEnd).toSeconds() / 3600f;
        passes.forEachCell((cell, seen, latestHours) -> {
            // A gap is filled only by water that was seen elsewhere with some confidence.
            if (!Float.isNaN(result.sst()[cell]) || seen.total() > PLAIN_WEIGHT) {
                trust[cell] = (float) (seen.total() / (seen.total() + PLAIN_WEIGHT));
                result.sst()[cell] = seen.robustMean();
                result.count()[cell] = seen.count();
                result.spread()[cell] = seen.spread();
                result.age()[cell] = hoursToEnd - latestHours;
                result.source()[cell] = 1;
            }
        });
        float[] smoothTrust = Gaussian.smooth(trust, width, BLEND_SIGMA_CELLS);
        for (int cell = 0; cell < trust.length; cell++) {
            float own = plain.sst()[cell];
            if (trust[cell] > 0 && !Float.isNaN(own)) {
                result.sst()[cell] = own + Math.min(trust[cell], smoothTrust[cell]) * (result.sst()[cell] - own);
            }
        }
        soften(result.sst(), trust);
        return result;
    }

    /** Where the water was seen little or long ago, its finest detail is noise, cloud or out of place. */
    private void soften(float[] sst, float[] trust) {
        float[] weights = new float[sst.length];
        float[] weighted = new float[sst.length];
        for (int cell = 0; cell < sst.length; cell++) {
            weights[cell] = Float.isNaN(sst[cell] + trust[cell])
                    ? 0
                    : (float) (LEAST_WEIGHT + PLAIN_WEIGHT * trust[cell] / (1 - trust[cell]));
            weighted[cell] = weights[cell] == 0 ? 0 : weights[cell] * sst[cell];
        }
        float[] sums = Gaussian.smooth(weighted, width, softCells);
        float[] totals = Gaussian.smooth(weights, width, softCells);
        for (int cell = 0; cell < sst.length; cell++) {
            if (weights[cell] > 0) {
                sst[cell] += SOFT_WEIGHT / (SOFT_WEIGHT + weights[cell]) * (sums[cell] / totals[cell] - sst[cell]);
            }
        }
    }
}
