package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The flow that is expected at a tile's nodes before the passes are compared, in m/s.
 *
 * @param variance the expected square of the true flow's departure from it
 * @param typical the speed that the fronts suggest
 * @param novelty from 0 where the last fit knew the flow, to 1 where none has
 */
record Expectation(Vectors velocity, float[] variance, float[] typical, float[] novelty) {
    /** The RMS speed of a sea of which nothing is known. */
    static final double USUAL_M_S = 0.3;

    /** Beside the strongest fronts. A looser prior would let a few passes drive a jet to any speed. */
    private static final double BRISKEST_M_S = 0.9;

    /** In a day a current may change by its own speed, and still water by this. */
    private static final double STIRRING_M_S = 0.2;

    /** Within a window, the flow's trend over a day is about this share of all that. */
    private static final double TREND_SHARE = 0.25;

    /** What is not seen again fades over the life of an eddy. */
    static final double LIFE_DAYS = 30;

    static Expectation of(List<float[]> maps) {
        return new Expectation(new Vectors(maps.get(0), maps.get(1)), maps.get(2), maps.get(3), maps.get(4));
    }

    List<float[]> maps() {
        return List.of(velocity.east(), velocity.north(), variance, typical, novelty);
    }

    static Expectation unknown(Tile tile) {
        return new Expectation(
                new Vectors(tile.nodes()),
                Rasters.of(tile.nodes(), node -> USUAL_M_S * USUAL_M_S),
                Rasters.of(tile.nodes(), node -> USUAL_M_S),
                Rasters.of(tile.nodes(), node -> 1));
    }

    /** A fitted flow as it is at the end of the central day. */
    static Expectation after(Vectors velocity, Vectors change, Doubt doubt) {
        int nodes = doubt.open().length;
        return new Expectation(
                velocity.plus(change.times(Rasters.of(nodes, node -> 0.5))),
                Rasters.of(nodes, node -> square(doubt.leastKnown()[node])),
                doubt.typical(),
                Rasters.of(nodes, node -> doubt.leastKnown()[node] / doubt.typical()[node]));
    }

    /** An earlier day's estimate, with the error that it has gained since. */
    static Expectation from(Tile tile, Memory earlier, Instant centre) {
        double days = Duration.between(earlier.time(), centre).toSeconds() / 86_400.0;
        double kept = Math.exp(-days / LIFE_DAYS);
        Memory atNodes = earlier.map(map -> Rasters.of(tile.nodes(), node -> map[tile.cell(node)]));
        Vectors velocity = new Vectors(atNodes.u(), atNodes.v()).times(Rasters.of(tile.nodes(), node -> kept));
        float[] typical = Rasters.of(tile.nodes(), node -> Math.max(USUAL_M_S, kept * atNodes.typical()[node]));
        float[] energy = tile.energyAround(velocity);
        float[] variance = Rasters.of(
                tile.nodes(),
                node -> Math.min(
                        square(typical[node]),
                        square(atNodes.error()[node]) + days * (energy[node] + square(STIRRING_M_S))));
        return new Expectation(
                velocity,
                variance,
                typical,
                Rasters.of(tile.nodes(), node -> Math.min(1, atNodes.error()[node] / typical[node])));
    }

    /**
     * Fine swirls last only a day or two, unless a shelf, a front or a jet holds them. Much of an estimate's detail is also
     * noise, which would add up from day to day and hold the fit in a false match.
     */
    Expectation withoutDetail(Tile tile, Coast coast) {
        // Taking the smooth part away twice spares eddies, which one smoothing would weaken.
        UnaryOperator<Vectors> detail = flow -> flow.minus(flow.map(part -> tile.smooth(part, Fronts.JET_KM)));
        float[] energy = tile.energyAround(velocity);
        float[] lost = Rasters.of(
                typical.length,
                node -> square(USUAL_M_S)
                        / Math.max(square(typical[node]), energy[node])
                        * Math.pow(coast.offshore(node), 4));
        return new Expectation(
                velocity.minus(detail.apply(detail.apply(velocity)).times(lost)), variance, typical, novelty);
    }

    /** Where the passes show a stronger front than was known, the doubt grows with it. */
    Expectation beside(Tile tile, Vectors thermalWind) {
        float[] front = tile.energyAround(thermalWind);
        float[] raised = Rasters.of(
                front.length,
                node -> Math.max(typical[node], Math.min(BRISKEST_M_S, Math.sqrt(square(USUAL_M_S) + front[node]))));
        return new Expectation(
                velocity,
                Rasters.of(front.length, node -> variance[node] * square(raised[node] / typical[node])),
                raised,
                novelty);
    }

    /** From 0 where the flow is known, to 1 where nothing is. */
    double ignorance(int node) {
        return Math.min(1, variance[node] / square(typical[node]));
    }

    /** The part of the variance that is owed to a jet which a front suggests and no fit has seen. */
    double unseenJet(int node) {
        return novelty[node] * Math.max(0, square(typical[node]) - square(USUAL_M_S));
    }

    /** The same, from 0 to 1 beside the strongest fronts. */
    double unseenJetShare(int node) {
        return unseenJet(node) / (square(BRISKEST_M_S) - square(USUAL_M_S));
    }

    /** Of the change in a day. */
    float[] changeVariance(Tile tile) {
        float[] energy = tile.energyAround(velocity);
        return Rasters.of(
                energy.length,
                node -> square(TREND_SHARE)
                        * (Math.min(energy[node], square(typical[node])) + variance[node] + square(STIRRING_M_S)));
    }

    private static double square(double value) {
        return value * value;
    }
}
