package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import io.seamark.current.field.Comparisons.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cost of a tile's motion in nats: how unlikely it was before the passes, less the logarithm of how likely they are under
 * it. The unknowns are the stream function's coefficients, those of its daily change, and the passing motion's.
 */
record Cost(Tile tile, StreamSplines splines, Prior prior, PassingMotion passing, Comparisons comparisons) {
    /** Steps are planned as if the prior were this many times firmer, since the images' curvature holds only nearby. */
    private static final double DAMPING = 3;

    record Point(double[] unknowns, double penalty, double[] gradient, List<Finding> findings) {
        List<Patches> patches() {
            return findings.stream()
                    .flatMap(finding -> finding.patches().stream())
                    .toList();
        }

        double fallFrom(Point before) {
            List<Patches> own = patches();
            List<Patches> theirs = before.patches();
            return before.penalty
                    - penalty
                    + IntStream.range(0, own.size())
                            .mapToDouble(pair -> own.get(pair).gainOver(theirs.get(pair)))
                            .sum();
        }
    }

    static double[] joined(double[] steady, double[] change, double[] passing) {
        return Stream.of(steady, change, passing)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    double[] steady(double[] unknowns) {
        return Arrays.copyOf(unknowns, splines.size());
    }

    double[] change(double[] unknowns) {
        return Arrays.copyOfRange(unknowns, splines.size(), 2 * splines.size());
    }

    double[] passingPart(double[] unknowns) {
        return Arrays.copyOfRange(unknowns, 2 * splines.size(), unknowns.length);
    }

    Point at(double[] unknowns, Comparisons.Wanted wanted) {
        double[] steady = steady(unknowns);
        double[] change = change(unknowns);
        double[] shifts = passingPart(unknowns);
        Vectors velocity = splines.velocity(steady);
        Rates flow = Rates.of(tile, velocity.plus(passing.wind.steady), splines.velocity(change));
        List<Finding> findings = comparisons.of(flow, shifts, wanted);

        double[] onSteady = new double[steady.length];
        double[] onChange = new double[steady.length];
        double[] onShifts = new double[shifts.length];
        Arrays.setAll(onShifts, i -> passing.penalty(i) * shifts[i]);
        double penalty =
                prior.onFlow(steady, onSteady) + prior.onChange(change, onChange) + Descent.dot(shifts, onShifts) / 2;
        penalty += prior.onSpeed(velocity, onSteady);
        Rates onFlow = new Rates(tile);
        for (Finding finding : findings) {
            onFlow.add(finding.onFlow());
            Descent.add(onShifts, 1, finding.onPassing());
        }
        Descent.add(onSteady, 1, splines.project(onFlow.onVelocity()));
        Descent.add(onChange, 1, splines.project(onFlow.onChange()));
        return new Point(unknowns, penalty, joined(onSteady, onChange, onShifts), findings);
    }

    Information information(Point point) {
        Information sum = new Information(tile);
        point.findings().forEach(finding -> sum.add(finding.information().orElseThrow()));
        return sum;
    }

    /** The flow and its change are solved for in turn, and the descent learns what joins them to the passing motion. */
    UnaryOperator<double[]> inverseCurvature(Point point) {
        Information information = information(point);
        IntFunction<BandMatrix> moment = power -> splines.project(information.forSteps(power));
        List<BandMatrix> matrices = Rasters.sideBySide(List.of(
                () -> moment.apply(0).add(prior.flowCurvature(), DAMPING).factorised(),
                () -> moment.apply(2).add(prior.changeCurvature(), DAMPING).factorised(),
                () -> moment.apply(1)));
        BandMatrix ofSteady = matrices.get(0);
        BandMatrix ofChange = matrices.get(1);
        BandMatrix coupling = matrices.get(2);
        UnaryOperator<double[]> ofPassing = passing.inverseCurvature(information.onShifts);
        return gradient -> {
            double[] onChange = change(gradient);
            Descent.add(onChange, -1, coupling.times(ofSteady.solve(steady(gradient))));
            double[] change = ofChange.solve(onChange);
            double[] onSteady = steady(gradient);
            Descent.add(onSteady, -1, coupling.times(change));
            // The flow answers the same mismatch, so the shifts take half a step.
            double[] shifts = Arrays.stream(ofPassing.apply(passingPart(gradient)))
                    .map(step -> step / 2)
                    .toArray();
            return joined(ofSteady.solve(onSteady), change, shifts);
        };
    }
}
