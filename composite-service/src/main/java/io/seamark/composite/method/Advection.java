package io.seamark.composite.method;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.Duration;
import java.time.Instant;

/**
 * A composite of the water that is in each cell at the centre time, wherever it was when each pass saw it. Where its
 * {@link Trajectories} leave little weight, the plain composite stands.
 */
public final class Advection {
    private static final float BESIDE_CLOUD = 0.15f;

    /** Unlike the reference, a value may be cloud or a front that has moved: others on the path must bear it out. */
    private static final float UNLIKE_REFERENCE = 0.02f;

    /** The weight at which the result is halfway between the plain composite and the advected values. */
    private static final double PLAIN_WEIGHT = 0.08;

    /** The weight at which a value is halfway to the mean of its surroundings. */
    private static final float SOFT_WEIGHT = 0.4f;

    private static final double SOFT_KM = 4;
    private static final double LEAST_WEIGHT = 0.02;

    private static final double BLEND_SIGMA_CELLS = 2;
    private static final int BAND_NODES = 16;

    private final int width;
    private final int height;
    private final double softCells;
    private final Stack.PixelTest plausible;
    private final Instant centre;
    private final Trajectories trajectories;
    private final StackedPass[] passes;
    private final boolean[] land;

    public Advection(Stack stack, Stack.PixelTest plausible, Flow flow) {
        width = stack.width();
        height = stack.height();
        this.plausible = plausible;
        centre = flow.time();
        trajectories = new Trajectories(stack, flow);
        passes = trajectories.passes.toArray(StackedPass[]::new);
        land = LandMask.on(flow.grid());
        softCells = SOFT_KM / flow.grid().typicalCellKm();
    }

    public Composite improve(Composite plain, Instant windowEnd) {
        Composite result = plain.copy();
        float[] trust = new float[land.length];
        float hoursToEnd = Duration.between(centre, windowEnd).toSeconds() / 3600f;
        int step = trajectories.step;
        Rasters.forEachBand(height, BAND_NODES * step, (first, end) -> {
            float[] below = trajectories.from(first);
            float[] ends = new float[below.length];
            for (int line = first; line < end; line += step) {
                float[] above = trajectories.from(line + step);
                for (int row = line; row < Math.min(end, line + step); row++) {
                    blend(below, above, (float) (row - line) / step, ends);
                    advectRow(row, ends, hoursToEnd, result, trust);
                }
                below = above;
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

    private static void blend(float[] below, float[] above, float up, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = below[i] + up * (above[i] - below[i]);
        }
    }

    /** Replaces the plain values of a row, and says how far each new one can be trusted. */
    private void advectRow(int row, float[] ends, float hoursToEnd, Composite result, float[] trust) {
        WeightedValues seen = new WeightedValues(passes.length);
        for (int column = 0; column < width; column++) {
            int cell = row * width + column;
            if (land[cell]) {
                trust[cell] = Float.NaN;
                continue;
            }
            float newest = gather(column, ends, seen);
            // A gap is filled only by water that was seen elsewhere with some confidence.
            if (seen.count() > 0 && (!Float.isNaN(result.sst()[cell]) || seen.total() > PLAIN_WEIGHT)) {
                seen.sort();
                trust[cell] = (float) (seen.total() / (seen.total() + PLAIN_WEIGHT));
                result.sst()[cell] = seen.robustMean();
                result.count()[cell] = seen.count();
                result.spread()[cell] = seen.spread();
                result.age()[cell] = hoursToEnd - newest;
                result.source()[cell] = 1;
            }
        }
    }

    /** Gathers the values on a cell's path, and returns the hours from the centre to the latest. */
    private float gather(int column, float[] ends, WeightedValues seen) {
        int node = column / trajectories.step;
        float right = (float) (column - node * trajectories.step) / trajectories.step;
        int nextNode = passes.length * Trajectories.PARTS;
        float latest = Float.NEGATIVE_INFINITY;
        seen.clear();
        for (int index = 0, at = node * nextNode; index < passes.length; index++, at += Trajectories.PARTS) {
            float x = ends[at] + right * (ends[at + nextNode] - ends[at]);
            float y = ends[at + 1] + right * (ends[at + nextNode + 1] - ends[at + 1]);
            float weight = ends[at + 2] + right * (ends[at + nextNode + 2] - ends[at + 2]);
            if (weight >= Trajectories.NEGLIGIBLE
                    && x > -0.5f
                    && y > -0.5f
                    && x < width - 0.51f
                    && y < height - 0.51f) {
                StackedPass pass = passes[index];
                int cell = ((int) (y + 0.5f)) * width + (int) (x + 0.5f);
                if (pass.has(cell)) {
                    seen.add(
                            kelvinAt(pass, x, y),
                            weight
                                    * (pass.isBesideCloud(cell) ? BESIDE_CLOUD : 1)
                                    * (plausible.keeps(pass, cell) ? 1 : UNLIKE_REFERENCE));
                    latest = ends[at + 3] > latest ? ends[at + 3] : latest;
                }
            }
        }
        return latest;
    }

    private float kelvinAt(StackedPass pass, float x, float y) {
        int left = Math.min((int) x, width - 2);
        int below = Math.min((int) y, height - 2);
        return pass.kelvinBetween(below * width + left, width, share(x - left), share(y - below));
    }

    private static float share(float offset) {
        return offset < 0 ? 0 : offset > 1 ? 1 : offset;
    }
}
