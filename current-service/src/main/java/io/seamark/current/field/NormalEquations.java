package io.seamark.current.field;

import io.seamark.current.field.StreamSplines.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The factorised equations for a step of the flow and of its change. They vary little from one step to the next, so a
 * few steps share them. The two are solved in turn, which is four times cheaper than together.
 */
final class NormalEquations {
    /** What to add to the coefficients. */
    record Step(double[] steady, double[] change) {}

    /** The share of its size by which the flow is expected to change in a day. */
    private static final double DAILY_CHANGE = 0.2;

    private static final double CHANGE_PENALTY = 1 / (DAILY_CHANGE * DAILY_CHANGE);
    private static final int SWEEPS = 2;

    private final StreamSplines splines;
    private final BandMatrix penalty;
    private final BandMatrix shore;

    /** By the power of time: the flow's factor, the coupling, and the change's factor. */
    private final List<BandMatrix> blocks;

    NormalEquations(StreamSplines splines, NormalTerms terms, BandMatrix penalty, BandMatrix shore) {
        this.splines = splines;
        this.penalty = penalty;
        this.shore = shore;
        blocks = IntStream.range(0, 3)
                .parallel()
                .mapToObj(power -> {
                    BandMatrix data = splines.project(terms.weights(power));
                    return power == 1
                            ? data
                            : data.add(shore, 1)
                                    .add(penalty, power == 0 ? 1 : CHANGE_PENALTY)
                                    .factorised();
                })
                .toList();
    }

    Step solve(NormalTerms terms, double[] steady, double[] change) {
        double[] steadyPull = pull(terms.pulls(0), 1, steady);
        double[] changePull = pull(terms.pulls(1), CHANGE_PENALTY, change);
        double[] steadyStep = blocks.get(0).solve(steadyPull);
        double[] changeStep = solveBeside(steadyStep, blocks.get(2), changePull);
        for (int sweep = 1; sweep < SWEEPS; sweep++) {
            steadyStep = solveBeside(changeStep, blocks.get(0), steadyPull);
            changeStep = solveBeside(steadyStep, blocks.get(2), changePull);
        }
        return new Step(steadyStep, changeStep);
    }

    private double[] pull(Vectors fromImages, double penaltyFactor, double[] coefficients) {
        double[] pull = splines.project(fromImages);
        penalty.subtractProduct(pull, penaltyFactor, coefficients);
        shore.subtractProduct(pull, 1, coefficients);
        return pull;
    }

    private double[] solveBeside(double[] otherStep, BandMatrix factor, double[] pull) {
        double[] rest = pull.clone();
        blocks.get(1).subtractProduct(rest, 1, otherStep);
        return factor.solve(rest);
    }
}
