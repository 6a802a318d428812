package io.seamark.composite.method;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * A composite of the water that is in each cell at the centre time, wherever it was when each pass saw it. A
 * path counts for less the longer and the less certain it is; where little is left, the plain composite stands.
 */
public final class Advection {
    /** Water warms, cools and mixes, so a value counts half at this many hours from the centre. */
    private static final double HALF_WEIGHT_HOURS = 12;

    /** A value counts 60 % when the end of its path is uncertain by this much. */
    private static final double TOLERATED_KM = 8;

    private static final double UNKNOWN_FLOW_M_S = 0.6;
    private static final double BESIDE_CLOUD = 0.15;

    /** Unlike the reference, a value may be cloud or a front that has moved: others on the path must bear it out. */
    private static final double UNLIKE_REFERENCE = 0.05;

    /** The weight at which the result is halfway between the plain composite and the advected values. */
    private static final double PLAIN_WEIGHT = 0.1;

    private static final double NEGLIGIBLE = 1e-3;
    private static final double BLEND_SIGMA_CELLS = 2;

    private final Stack stack;
    private final Stack.PixelTest plausible;
    private final Flow flow;
    private final Drift drift;
    private final boolean[] land;
    private final List<StackedPass> before;
    private final List<StackedPass> after;

    public Advection(Stack stack, Stack.PixelTest plausible, Flow flow) {
        this.stack = stack;
        this.plausible = plausible;
        this.flow = flow;
        drift = flow.drift();
        land = LandMask.on(flow.grid());
        Comparator<StackedPass> byTime = Comparator.comparing(StackedPass::time);
        before = stack.passes().stream()
                .filter(pass -> pass.time().isBefore(flow.time()))
                .sorted(byTime.reversed())
                .toList();
        after = stack.passes().stream()
                .filter(pass -> !pass.time().isBefore(flow.time()))
                .sorted(byTime)
                .toList();
    }

    public Composite improve(Composite plain, Instant windowEnd) {
        int width = stack.width();
        Composite result = plain.copy();
        float[] advected = Rasters.empty(land.length);
        float[] trust = new float[land.length];
        double hoursToEnd = Duration.between(flow.time(), windowEnd).toSeconds() / 3600.0;
        Rasters.forEachRow(stack.height(), row -> {
            WeightedValues seen = new WeightedValues(stack.passes().size());
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                seen.clear();
                double newest =
                        land[cell] ? Double.NaN : Math.max(follow(cell, before, seen), follow(cell, after, seen));
                // A gap is filled only by water that was seen elsewhere with some confidence.
                if (seen.count() > 0 && (!Float.isNaN(plain.sst()[cell]) || seen.total() > PLAIN_WEIGHT)) {
                    advected[cell] = (float) seen.robustMean();
                    trust[cell] = (float) (seen.total() / (seen.total() + PLAIN_WEIGHT));
                    result.count()[cell] = seen.count();
                    result.spread()[cell] = (float) seen.spread();
                    result.age()[cell] = (float) (hoursToEnd - newest);
                    result.source()[cell] = 1;
                }
                trust[cell] = land[cell] ? Float.NaN : trust[cell];
            }
        });
        float[] smoothTrust = Gaussian.smooth(trust, width, BLEND_SIGMA_CELLS);
        for (int cell = 0; cell < advected.length; cell++) {
            float own = plain.sst()[cell];
            if (!Float.isNaN(advected[cell])) {
                result.sst()[cell] = Float.isNaN(own)
                        ? advected[cell]
                        : own + Math.min(trust[cell], smoothTrust[cell]) * (advected[cell] - own);
            }
        }
        return result;
    }

    /** Gathers the values on one half of a cell's path, and returns the hours from the centre to the latest. */
    private double follow(int cell, List<StackedPass> passes, WeightedValues seen) {
        int width = stack.width();
        double[] place = {cell % width, Math.floorDiv(cell, width)};
        double hours = 0;
        double doubtKm = 0;
        double latest = Double.NEGATIVE_INFINITY;
        int at = cell;
        for (StackedPass pass : passes) {
            double next = -pass.hoursBefore(flow.time(), at);
            double errorBefore = errorAt(at);
            drift.move(place, 3600 * hours, 3600 * next);
            int column = (int) Math.round(place[0]);
            int row = (int) Math.round(place[1]);
            if (column < 0 || row < 0 || column >= width || row >= stack.height()) {
                break;
            }
            at = row * width + column;
            doubtKm += 3.6 * Math.abs(next - hours) * (errorBefore + errorAt(at)) / 2;
            hours = next;
            double weight = Math.exp(-doubtKm * doubtKm / (2 * TOLERATED_KM * TOLERATED_KM))
                    / (1 + hours * hours / (HALF_WEIGHT_HOURS * HALF_WEIGHT_HOURS));
            if (weight < NEGLIGIBLE) {
                break;
            }
            if (!Float.isNaN(pass.kelvin(at))) {
                seen.add(
                        pass.kelvinBetween(width, place[0], place[1]),
                        weight
                                * (pass.isBesideCloud(at) ? BESIDE_CLOUD : 1)
                                * (plausible.keeps(pass, at) ? 1 : UNLIKE_REFERENCE));
                latest = Math.max(latest, hours);
            }
        }
        return latest;
    }

    private double errorAt(int cell) {
        return Float.isNaN(flow.error()[cell]) ? UNKNOWN_FLOW_M_S : flow.error()[cell];
    }
}
