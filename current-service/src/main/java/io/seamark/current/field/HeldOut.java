package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Judges a flow by the pairs that hold a pass which it was not fitted to. Each list has what one flow made of them. */
record HeldOut(List<Patches> fitted, List<Patches> prior, List<Patches> still) {
    /**
     * A departure is half believed if it loses by this many standard errors, since a good prior is hard to beat by much.
     * Against a prior that knows nothing, it may lose by half as many.
     */
    private static final double LENIENCE = 1;

    /** A departure that no pass could test counts as one that lost by this many standard errors. */
    private static final double UNTRIED = -2;

    /** Few passes favour slow water whatever the truth, so stopping a known jet takes this many standard errors more. */
    private static final double TO_STOP_A_JET = 10;

    /**
     * Only a jet keeps a wall sharp, so there a new flow may lose by this many standard errors more. A broad front may be
     * balanced by salt, so there it must gain as many more.
     */
    private static final double FOR_A_JET = 2;

    /** Passes that depart from the prior by less than this confirm it, and need no proof. */
    private static final double SLIGHT_M_S = 0.03;

    /** Makes the logistic curve follow the normal distribution. */
    private static final double LOGISTIC = 1.7;

    /** Where fewer independent values than this were tried, the verdict on the whole tile prevails. */
    private static final double FEW = 100;

    /** Every fourth pass, counted so that a window of two keeps both. */
    static boolean holds(int pass, int passes) {
        return passes > 2 && (passes - pass) % 4 == 2;
    }

    Skill skill() {
        return new Skill(
                overPairs(prior, Patches::gainOver),
                overPairs(still, Patches::gainOver),
                overPairs(still, Patches::sharedFreedom));
    }

    private double overPairs(List<Patches> other, ToDoubleBiFunction<Patches, Patches> figure) {
        return IntStream.range(0, fitted.size())
                .mapToDouble(pair -> figure.applyAsDouble(fitted.get(pair), other.get(pair)))
                .sum();
    }

    /** In each finest block: near 1 where the fitted flow predicts the passes better than the prior, and 0 where worse. */
    float[] belief(Tile tile, Prior before, double[] flow) {
        float[] slowing = Bands.atBlocks(tile, before.slowing(flow));
        float[] departure = Bands.atBlocks(tile, before.departure(flow));
        float[] ignorance = Bands.atBlocks(tile, Rasters.of(tile.nodes(), before.expected::ignorance));
        float[] jet = Bands.atBlocks(tile, Rasters.of(tile.nodes(), before::oddsOfJet));
        Gains gains = Gains.of(tile, fitted, prior);
        double whole = gains.wasTried() ? gains.score() : UNTRIED;
        Gains near = gains.within(2 * Tile.AROUND_KM);
        return Rasters.of(slowing.length, block -> {
            double own = near.values()[block];
            double score = (own * near.score(block) + FEW * whole) / (own + FEW);
            double allowed =
                    LENIENCE / (1 + ignorance[block]) + FOR_A_JET * jet[block] - TO_STOP_A_JET * slowing[block];
            double proven = 1 / (1 + Math.exp(-LOGISTIC * (score + allowed)));
            return Math.max(proven, Math.exp(-departure[block] / (SLIGHT_M_S * SLIGHT_M_S)));
        });
    }

    /** At each node: 1 where still water predicts the passes as well as the flow does, and toward 0 as the flow wins. */
    float[] unproven(Tile tile) {
        float[] nats = Gains.of(tile, fitted, still).aroundNodes();
        return Rasters.of(nats.length, node -> 1 / Math.sqrt(1 + Math.max(0, nats[node])));
    }
}
