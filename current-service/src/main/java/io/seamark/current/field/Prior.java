package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** How unlikely a tile's stream function and its change are before the passes are compared, in nats. */
final class Prior {
    /** Eddies' energy falls steeply below this scale, which is near the Rossby radius of middle latitudes. */
    private static final double SCALE_KM = 55;

    /** This share of the thermal wind may be added to the whole tile at the price of one unknown. */
    private static final double BALANCE_SHARE = 0.4;

    /** A suggested jet overshoots the thermal wind so much, since a pattern in a jet also matches at too low a speed. */
    private static final double OVERSHOOT = 1.6;

    /** The cores of the great western currents seldom pass this speed, and then by little. */
    private static final double FASTEST_M_S = 2;

    private static final double EXCESS_M_S = 0.15;

    /** A weight in (s/m) squared that makes the splines follow given velocities as closely as they can. */
    private static final float FIRM = 500;

    final Expectation expected;

    /** The coefficients of the flow that is expected. */
    final double[] mean;

    /** The same with the jets that fronts suggest in water that is new. The penalty is least there. */
    private double[] withJets;

    private final Tile tile;
    private final StreamSplines splines;
    private final ThermalWind thermalWind;
    private final BandMatrix departure;
    private final BandMatrix change;
    private final BandMatrix shore;
    private final BandMatrix held;
    private final double[] pull;
    private final Tensors firm;
    private final BandMatrix following;

    /** The outer product of this with itself is what the thermal wind's freedom takes from the departure's penalty. */
    private final double[] onBalance;

    Prior(
            Tile tile,
            StreamSplines splines,
            Coast coast,
            Expectation expected,
            ThermalWind thermalWind,
            double stiffness) {
        this.tile = tile;
        this.splines = splines;
        this.expected = expected;
        this.thermalWind = thermalWind;
        double scaleKm = SCALE_KM * Math.sqrt(stiffness);
        departure = Roughness.of(splines, expected.variance(), scaleKm, finerInshore(coast));
        shore = splines.project(coast.weights());
        change = Roughness.of(splines, expected.changeVariance(tile), scaleKm).add(shore, 1);
        held = splines.newMatrix().add(shore, 1);
        pull = new double[splines.size()];
        firm = Tensors.alike(Rasters.of(tile.nodes(), node -> FIRM));
        following = splines.project(firm)
                .add(
                        Roughness.of(
                                splines,
                                Rasters.of(tile.nodes(), node -> Math.pow(expected.typical()[node], 2)),
                                scaleKm),
                        1)
                .add(shore, 1)
                .factorised();
        mean = nearest(expected.velocity());
        // A front over a shelf cannot reach deep.
        Vectors deep =
                thermalWind.velocity().times(Rasters.of(tile.nodes(), node -> Math.pow(coast.offshore(node), 2)));
        withJets = toppedUp(deep, node -> expected.novelty()[node]);
        double[] balance = nearest(thermalWind.velocity());
        double[] product = departure.times(balance);
        double size = Math.sqrt(Descent.dot(balance, product) + 1 / (BALANCE_SHARE * BALANCE_SHARE));
        onBalance = Arrays.stream(product).map(part -> part / size).toArray();
    }

    /** Over a shelf the Rossby radius is small, so toward the shore the scale falls to that of the narrowest jet. */
    private static float[] finerInshore(Coast coast) {
        double atShore = Math.pow(SCALE_KM / Fronts.JET_KM, 2);
        return Rasters.of(coast.landShare().length, node -> atShore + coast.offshore(node) * (1 - atShore));
    }

    private double[] nearest(Vectors velocity) {
        return following.solve(splines.project(firm.times(velocity)));
    }

    /** From rest, a fit would not find a jet, and from too slow a jet it might not find the true one. */
    double[] firstGuess() {
        return toppedUp(thermalWind.velocity(), expected::ignorance);
    }

    /** The expected flow, with a share of what it lacks of a jet along each strong front. */
    private double[] toppedUp(Vectors wind, IntToDoubleFunction share) {
        float[] front = tile.energyAround(wind);
        double[] flow = nearest(wind.times(Rasters.of(front.length, node -> {
            double energy = wind.squared(node) + Float.MIN_NORMAL;
            double suggested = Math.min(
                    OVERSHOOT * Math.min(1, front[node] / Math.pow(expected.typical()[node], 2)),
                    FASTEST_M_S / Math.sqrt(energy));
            double present = expected.velocity().dot(wind, node) / energy;
            return Math.max(0, suggested - Math.max(0, present)) * share.applyAsDouble(node);
        })));
        Descent.add(flow, 1, mean);
        return flow;
    }

    /** Gives up a share of the suggested jets at each node. */
    void giveUpJets(float[] share) {
        withJets = drawnBack(withJets, share);
    }

    boolean isBesideWall(int node) {
        return thermalWind.wall()[node] > 0.5;
    }

    /** From 0 to 1 at a node: how far a wall stands in water that is new. Broad fronts there give down to -1. */
    double oddsOfJet(int node) {
        return (2 * thermalWind.wall()[node] - 1) * expected.unseenJetShare(node);
    }

    /** The part of the typical speed's square that a wall suggests and no fit has seen. */
    double unseenBesideWall(int node) {
        return thermalWind.wall()[node] * expected.unseenJet(node) / Math.pow(expected.typical()[node], 2);
    }

    /** The mean square of a flow's departure from the expected one, around each node. */
    float[] departure(double[] coefficients) {
        return apart(splines.velocity(coefficients), mean);
    }

    /** The same, or its departure from the suggested jets where that is more. */
    float[] surprise(Vectors velocity) {
        float[] fromMean = apart(velocity, mean);
        float[] fromJets = apart(velocity, withJets);
        return Rasters.of(fromMean.length, node -> Math.max(fromMean[node], fromJets[node]));
    }

    private float[] apart(Vectors velocity, double[] other) {
        return tile.energyAround(velocity.minus(splines.velocity(other)));
    }

    /** From 0 to 1 around each node: the share of an expected jet that a flow has lost. */
    float[] slowing(double[] coefficients) {
        Vectors known = expected.velocity();
        Vectors lost = known.minus(splines.velocity(coefficients));
        float[] energy = tile.energyAround(known);
        float[] product = tile.smooth(Rasters.of(energy.length, node -> known.dot(lost, node)), Tile.AROUND_KM);
        return Rasters.of(
                energy.length,
                node -> Math.max(0, Math.min(1, product[node] / (energy[node] + Math.pow(Expectation.USUAL_M_S, 2)))));
    }

    /** A share of a flow at each node, as nearly as a flow without divergence can be that. */
    double[] part(double[] coefficients, float[] share) {
        return nearest(splines.velocity(coefficients).times(share));
    }

    /** Moves a flow toward the expected one, by a share of the way at each node. */
    double[] drawnBack(double[] coefficients, float[] share) {
        double[] back = mean.clone();
        Descent.add(back, -1, coefficients);
        double[] moved = part(back, share);
        Descent.add(moved, 1, coefficients);
        return moved;
    }

    /** Draws the flow toward some velocities as well. */
    void hold(Vectors velocity, Tensors weights) {
        held.add(splines.project(weights), 1);
        Descent.add(pull, 1, splines.project(weights.times(velocity)));
    }

    /** Also fills in its gradient. */
    double onFlow(double[] coefficients, double[] gradient) {
        double[] apart = coefficients.clone();
        Descent.add(apart, -1, withJets);
        Descent.add(gradient, 1, departure.times(apart));
        Descent.add(gradient, -Descent.dot(onBalance, apart), onBalance);
        double penalty = Descent.dot(apart, gradient) / 2;
        double[] holding = held.times(coefficients);
        Descent.add(gradient, 1, holding);
        Descent.add(gradient, -1, pull);
        return penalty + Descent.dot(coefficients, holding) / 2 - Descent.dot(coefficients, pull);
    }

    /** Each stretch of water that runs faster than seas do pays for the excess. Adds to the gradient. */
    double onSpeed(Vectors velocity, double[] gradient) {
        double weight = Math.pow(tile.nodeKm() / Tile.ALIKE_KM / EXCESS_M_S, 2);
        float[] pulls = new float[tile.nodes()];
        double penalty = 0;
        for (int node = 0; node < pulls.length; node++) {
            double speed = Math.sqrt(velocity.squared(node));
            double excess = speed - FASTEST_M_S;
            if (excess > 0) {
                penalty += weight * excess * excess / 2;
                pulls[node] = (float) (weight * excess / speed);
            }
        }
        if (penalty > 0) {
            Descent.add(gradient, 1, splines.project(velocity.times(pulls)));
        }
        return penalty;
    }

    double onChange(double[] coefficients, double[] gradient) {
        Descent.add(gradient, 1, change.times(coefficients));
        return Descent.dot(coefficients, gradient) / 2;
    }

    BandMatrix flowCurvature() {
        return splines.newMatrix().add(departure, 1).add(held, 1);
    }

    BandMatrix changeCurvature() {
        return change;
    }

    /** Without what {@link #hold} added. */
    BandMatrix bareCurvature() {
        return splines.newMatrix().add(departure, 1).add(shore, 1);
    }
}
