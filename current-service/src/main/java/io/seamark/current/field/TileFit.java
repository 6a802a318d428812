package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.field.Schedule.Phase;
import io.seamark.current.field.StreamSplines.Vectors;
import java.util.List;

/** Gauss-Newton for the stream function of one tile, and for its change over the window. */
final class TileFit {
    /** At the tile's nodes, in m/s; the change is per day. */
    record Result(Vectors velocity, Vectors change, FieldError.Errors errors) {}

    /** Noise in the gradients makes each step too short, most of all along fronts. These make up for it. */
    private static final double MOMENTUM = 0.65;

    private static final double STRETCH = 1.4;

    private final Tile tile;
    private final List<Pair> pairs;
    private final Comparisons comparisons;
    private final StreamSplines splines;
    private final Roughness roughness;
    private final BandMatrix evenPenalty;
    private final BandMatrix shore;
    private final double[] steady;
    private final double[] change;
    private final double[] momentum;

    TileFit(Tile tile, List<Pair> pairs, Comparisons comparisons, FieldSettings settings) {
        this.tile = tile;
        this.pairs = pairs;
        this.comparisons = comparisons;
        splines = new StreamSplines(tile, settings.knotKm());
        steady = new double[splines.size()];
        change = new double[splines.size()];
        momentum = new double[splines.size()];
        roughness = new Roughness(splines, settings.stiffness());
        evenPenalty = roughness.around(steady);
        shore = splines.project(Coast.weights(tile));
    }

    Result run() {
        List<Phase> phases = Schedule.of(pairs, tile);
        for (Phase phase : phases) {
            comparisons.startPhase();
            // On the finest band the penalty follows the flow, so the equations age sooner.
            int sharing = phase.isFinest() ? 2 : 3;
            for (int left = phase.steps(); left > 0; left -= sharing) {
                takeSteps(phase, Math.min(sharing, left), false);
            }
        }
        takeSteps(phases.get(phases.size() - 1), 1, true);
        Vectors velocity = splines.velocity(steady);
        FieldError error = new FieldError(
                tile, splines, comparisons.terms, roughness.around(steady).add(shore, 1));
        return new Result(velocity, splines.velocity(change), error.of(velocity));
    }

    /** The steps share their equations. The last step of all comes alone, and also sums what the error needs. */
    private void takeSteps(Phase phase, int steps, boolean last) {
        comparisons.sum(phase, drift(), last ? Comparisons.Sums.ALL : Comparisons.Sums.WEIGHTS_TOO);
        // A penalty that gave way on the coarse bands would let the core of a jet stay behind its flanks.
        BandMatrix penalty = phase.isFinest() ? roughness.around(steady) : evenPenalty;
        NormalEquations equations = new NormalEquations(splines, comparisons.terms, penalty, shore);
        for (int step = 0; step < steps; step++) {
            if (step > 0) {
                comparisons.sum(phase, drift(), Comparisons.Sums.PULLS);
            }
            NormalEquations.Step solved = equations.solve(comparisons.terms, steady, change);
            for (int i = 0; i < steady.length; i++) {
                // Haste adds noise, which no later step would take out of the last.
                momentum[i] = last ? solved.steady()[i] : MOMENTUM * momentum[i] + STRETCH * solved.steady()[i];
                steady[i] += momentum[i];
                change[i] += solved.change()[i];
            }
        }
    }

    private Drift drift() {
        Vectors velocity = splines.velocity(steady);
        Vectors perDay = splines.velocity(change);
        return new Drift(
                tile.grid(),
                tile.firstRow(),
                tile.stride(),
                tile.nodesWide(),
                velocity.east(),
                velocity.north(),
                perDay.east(),
                perDay.north());
    }
}
