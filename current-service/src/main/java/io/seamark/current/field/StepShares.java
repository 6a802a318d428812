package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The share of a planned step that each node takes. A step overshoots in a few places. If it were shortened everywhere,
 * they would hold back the rest, and the answer at a place would hang on what else lies in the box.
 */
record StepShares(float[] shares) {
    private static final double WHERE_LOST = 0.2;

    /** Where the passes neither gain nor lose, a share then stays as it is. */
    private static final double REGROWTH = 2 / (1 + WHERE_LOST);

    static StepShares whole(Tile tile) {
        return new StepShares(Rasters.of(tile.nodes(), node -> 1));
    }

    /** What a step should have been: all of it where the passes gained, and little where they lost. */
    static StepShares earned(Tile tile, Cost.Point before, Cost.Point after) {
        float[] nats = Gains.of(tile, after.patches(), before.patches()).aroundNodes();
        return new StepShares(tile.smooth(
                Rasters.of(nats.length, node -> WHERE_LOST + (1 - WHERE_LOST) / (1 + Math.exp(-nats[node]))),
                2 * Tile.NODE_KM));
    }

    StepShares after(StepShares earned) {
        return new StepShares(
                Rasters.of(shares.length, node -> Math.min(1, REGROWTH * shares[node] * earned.shares[node])));
    }

    /** The passing motion has no place of its own, and takes the mean share. */
    double[] of(double[] step, Cost cost) {
        double mean =
                IntStream.range(0, shares.length).mapToDouble(i -> shares[i]).sum() / shares.length;
        double[] shortened = Arrays.stream(step).map(part -> mean * part).toArray();
        if (mean < 1) {
            float[] rest = Rasters.of(shares.length, node -> shares[node] - mean);
            List<double[]> parts = Rasters.sideBySide(List.of(
                    () -> cost.prior().part(cost.steady(step), rest),
                    () -> cost.prior().part(cost.change(step), rest)));
            Descent.add(
                    shortened,
                    1,
                    Cost.joined(
                            parts.get(0),
                            parts.get(1),
                            new double[cost.passing().unknowns()]));
        }
        return shortened;
    }
}
