package io.seamark.current.field;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The factorised equations for a step of the flow and of its change. They vary little from one step to the next, so a
 * few steps share them. The two are solved in turn, which is four times cheaper than together.
 */
final class NormalEquations {
    /** The coefficients of the flow and of its change per day, or what to add to them. */
    record Coefficients(double[] steady, double[] change) {}

    /** The share of its size by which the flow is expected to change in a day. */
    private static final double DAILY_CHANGE = 0.28;

    private static final double CHANGE_PENALTY = Math.pow(DAILY_CHANGE, -2);
    private static final int SWEEPS = 2;

    private final StreamSplines splines;
    private final BandMatrix roughness;
    private final BandMatrix shore;
    private final List<Prior> priors;

    /** By the power of time: the flow's factor, the coupling, and the change's factor. */
    private final List<BandMatrix> blocks;

    NormalEquations(
            StreamSplines splines, NormalTerms terms, BandMatrix roughness, BandMatrix shore, List<Prior> priors) {
        this.splines = splines;
        this.roughness = roughness;
        this.shore = shore;
        this.priors = priors;
        blocks = IntStream.range(0, 3)
                .parallel()
                .mapToObj(power -> {
                    Tensors weights = terms.weights(power);
                    if (power == 0) {
                        priors.forEach(prior -> weights.add(prior.weights(), 1));
                    }
                    BandMatrix data = splines.project(weights);
                    return power == 1
                            ? data
                            : data.add(shore, 1)
                                    .add(roughness, power == 0 ? 1 : CHANGE_PENALTY)
                                    .factorised();
                })
                .toList();
    }

    /** Roughness is counted from a centre, so that a jet which was seen before costs nothing to keep. */
    Coefficients step(NormalTerms terms, Coefficients now, double[] centre) {
        Vectors onFlow = terms.rightHandSide(0);
        Vectors velocity = splines.velocity(now.steady());
        priors.forEach(prior -> prior.addTo(onFlow, velocity));
        double[] steadySide = penalised(onFlow, 1, now.steady());
        roughness.subtractProduct(steadySide, -1, centre);
        double[] changeSide = penalised(terms.rightHandSide(1), CHANGE_PENALTY, now.change());
        double[] steadyStep = blocks.get(0).solve(steadySide);
        double[] changeStep = solveBeside(steadyStep, blocks.get(2), changeSide);
        for (int sweep = 1; sweep < SWEEPS; sweep++) {
            steadyStep = solveBeside(changeStep, blocks.get(0), steadySide);
            changeStep = solveBeside(steadyStep, blocks.get(2), changeSide);
        }
        return new Coefficients(steadyStep, changeStep);
    }

    private double[] penalised(Vectors atNodes, double roughnessFactor, double[] coefficients) {
        double[] rightHandSide = splines.project(atNodes);
        roughness.subtractProduct(rightHandSide, roughnessFactor, coefficients);
        shore.subtractProduct(rightHandSide, 1, coefficients);
        return rightHandSide;
    }

    private double[] solveBeside(double[] otherStep, BandMatrix factor, double[] rightHandSide) {
        double[] rest = rightHandSide.clone();
        blocks.get(1).subtractProduct(rest, 1, otherStep);
        return factor.solve(rest);
    }
}
