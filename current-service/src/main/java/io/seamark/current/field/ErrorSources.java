package io.seamark.current.field;

import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Inpainting;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The signs, at each node of a fitted tile, that the images did not fix the flow there. */
final class ErrorSources {
    private static final double NEAR_KM = 10;
    private static final double AROUND_KM = 20;
    private static final double PATCH_KM = 12;
    private static final double DISTRICT_KM = 40;

    /** Noise also hides in the part of the gradients that two images share. */
    private static final float NOISE_MARGIN = 1.3f;

    /** A fit can bring pure noise to agree this well. The images count in full from twice as much. */
    private static final float CHANCE_AGREEMENT = 0.12f;

    /** The speed counts as unseen where much less than this share of the gradients along the flow is real. */
    private static final double ENOUGH_ALONG = 0.2;

    /** A pattern with gradients below about this is faint, in kelvin a kilometre. */
    private static final double FAINT = 0.015;

    /** Keeps a quotient finite where no image counts, in (s/m) to the fourth. */
    private static final float LEAST_SQUARED_WEIGHT = 25;

    final Tile tile;
    final Vectors velocity;
    final Vectors directions;

    private final NormalTerms terms;
    private final Tensors claimed;

    private final Tensors weights;

    /** The images' weights without what noise and steady fronts add to them. */
    private final Tensors real;

    ErrorSources(Tile tile, NormalTerms terms, Vectors velocity) {
        this.tile = tile;
        this.terms = terms;
        this.velocity = velocity;
        directions = velocity.directions();
        weights = terms.weights(0);
        claimed = weights.map(part -> tile.smooth(part, NEAR_KM));
        real = terms.movingWeights()
                .add(terms.noise, -NOISE_MARGIN)
                .map(part -> tile.smooth(part, NEAR_KM))
                .withoutNegative();
        float[] shared = tile.smooth(map(claimed::trace), AROUND_KM);
        float[] unshared = tile.smooth(map(terms.noise::trace), AROUND_KM);
        // Noise agrees well in some patch of a large map, and the fit would spread from there.
        boolean allNoise = !(agreement() > 2 * CHANCE_AGREEMENT);
        for (int node = 0; node < shared.length; node++) {
            float agreement = (shared[node] - unshared[node]) / (shared[node] + unshared[node] + Float.MIN_NORMAL);
            real.scale(node, allNoise ? 0 : Math.max(0, Math.min(1, agreement / CHANCE_AGREEMENT - 1)));
        }
    }

    /** How well the gradients of paired images came to agree over the whole tile, from 0 to 1. */
    private double agreement() {
        double shared =
                IntStream.range(0, tile.nodes()).mapToDouble(claimed::trace).sum();
        double unshared =
                IntStream.range(0, tile.nodes()).mapToDouble(terms.noise::trace).sum();
        return (shared - unshared) / (shared + unshared);
    }

    /** What the normal equations leave open, in (m/s) squared. */
    Tensors openCovariance(StreamSplines splines, BandMatrix penalties, List<Prior> priors) {
        Tensors known = new Tensors(tile.nodes()).add(real, 1);
        priors.forEach(prior -> known.add(prior.weights(), 1));
        return splines.covariance(
                splines.project(known).add(penalties, 1).factorised().inverse());
    }

    /** Holds a flow in the places and directions in which the images really show it. */
    Prior holding(Vectors flow, float firmness) {
        return new Prior(flow, new Tensors(tile.nodes()).add(real, firmness));
    }

    /** Near 1 where the images show only the direction of the flow, and near 0 where they show its speed. */
    float[] speedUnseen() {
        return map(node -> Math.exp(-real.product(node, directions, directions)
                / (claimed.product(node, directions, directions) + 1e-9)
                / ENOUGH_ALONG));
    }

    /** Near 1 where the water has little pattern, and near 0 where it has plenty. */
    float[] faintness() {
        float[] signal = tile.smooth(map(node -> weights.trace(node) - terms.noise.trace(node)), AROUND_KM * 1.25);
        float[] intervals = tile.smooth(terms.intervalWeights(), AROUND_KM * 1.25);
        return map(node -> Math.pow(
                1 + (intervals[node] > 0 ? Math.max(0, 1e6 * signal[node] / intervals[node]) : 0) / (FAINT * FAINT),
                -2));
    }

    /** The mean square of the velocities that parts of the window still ask for: tides, cloud and motion too fine to fit. */
    float[] unexplained() {
        float[] squares = new float[tile.nodes()];
        for (Vectors part : terms.partRightHandSides) {
            Vectors rightHandSide =
                    new Vectors(tile.smooth(part.east(), PATCH_KM), tile.smooth(part.north(), PATCH_KM));
            for (int node = 0; node < squares.length; node++) {
                squares[node] += NormalTerms.PARTS * rightHandSide.squared(node);
            }
        }
        float[] weight = tile.smooth(map(weights::trace), PATCH_KM);
        float[] unmet = tile.smooth(squares, DISTRICT_KM);
        float[] squaredWeight = tile.smooth(map(node -> weight[node] * weight[node]), DISTRICT_KM);
        return map(node -> unmet[node] / (squaredWeight[node] + LEAST_SQUARED_WEIGHT));
    }

    float[] squaredSpeedAround() {
        return tile.smooth(map(velocity::squared), AROUND_KM);
    }

    float[] landAround() {
        return Coast.landShare(tile, AROUND_KM);
    }

    /** The mean square of the departure from an earlier field. */
    float[] departure(Prior memory) {
        return tile.smooth(
                map(node -> memory.weights().trace(node) == 0
                        ? 0
                        : Mismatch.square(memory.velocity().east()[node] - velocity.east()[node])
                                + Mismatch.square(memory.velocity().north()[node] - velocity.north()[node])),
                1.5 * NEAR_KM);
    }

    /** 1 where there is no earlier field, and 0 where there is. */
    float[] firstSight(Optional<Prior> memory) {
        boolean[] land = LandMask.on(tile.grid());
        return Inpainting.fill(
                tile.smooth(
                        map(node -> land[tile.cell(node)]
                                ? Double.NaN
                                : memory.isPresent() && memory.get().weights().trace(node) > 0 ? 0 : 1),
                        NEAR_KM),
                tile.nodesWide());
    }

    private float[] map(IntToDoubleFunction value) {
        float[] values = new float[tile.nodes()];
        for (int node = 0; node < values.length; node++) {
            values[node] = (float) value.applyAsDouble(node);
        }
        return values;
    }
}
