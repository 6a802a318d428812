package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Tide;
import io.seamark.current.field.NormalEquations.Coefficients;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.field.Schedule.Phase;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gauss-Newton for the stream function of one tile, and for its change over the window. */
final class TileFit {
    /**
     * At the tile's nodes, in m/s; the change is per day.
     *
     * @param suppliedTrust how far altimetry or a model was believed, from 0 to 1
     */
    record Result(
            Vectors velocity, Vectors change, Vectors windDrift, Tide tide, FieldError errors, double suppliedTrust) {}

    /** Noise in the gradients makes each step too short, most of all along fronts. These make up for it. */
    private static final double MOMENTUM = 0.72;

    private static final double STRETCH = 1.4;

    /** The share of the earlier field whose roughness is not penalised again. */
    private static final double REMEMBERED = 0.95;

    /** The weight with which the start is held to the earlier field, in (s/m) squared. */
    private static final float FIRM = 30;

    /** How much more firmly than by the images' own weights. */
    private static final float KEPT_FIRMLY = 10;

    private final Tile tile;
    private final List<Pair> pairs;
    private final Comparisons comparisons;
    private final StreamSplines splines;
    private final MeanFronts fronts;
    private final Roughness roughness;
    private final BandMatrix shore;
    private final Optional<Prior> memory;
    private final Optional<SuppliedPrior> supplied;
    private final boolean hasWind;
    private final Coefficients field;
    private final double[] remembered;
    private final double[] momentum;
    private double suppliedTrust;

    TileFit(
            Tile tile,
            Instant centre,
            List<Pair> pairs,
            Comparisons comparisons,
            Background background,
            FieldSettings settings) {
        this.tile = tile;
        this.pairs = pairs;
        this.comparisons = comparisons;
        splines = new StreamSplines(tile, settings.knotKm());
        fronts = MeanFronts.of(tile, comparisons.images);
        roughness = new Roughness(splines, settings.stiffness(), fronts.strength());
        shore = splines.project(Coast.weights(tile));
        memory = background.memory();
        supplied = background.supplied().map(flow -> new SuppliedPrior(tile, flow, centre));
        field = new Coefficients(
                memory.map(this::nearest).orElseGet(() -> new double[splines.size()]), new double[splines.size()]);
        remembered = Arrays.stream(field.steady())
                .map(coefficient -> REMEMBERED * coefficient)
                .toArray();
        momentum = new double[splines.size()];
        hasWind = background.wind().isKnown();
    }

    /** The coefficients that give a prior's velocities wherever it has any. */
    private double[] nearest(Prior prior) {
        Prior firm = Prior.none(tile);
        for (int node = 0; node < tile.nodes(); node++) {
            float weight = prior.weights().trace(node) > 0 ? FIRM : 0;
            firm.weights().add(node, weight, 1, 0);
            firm.weights().add(node, weight, 0, 1);
        }
        Vectors rightHandSide = new Vectors(tile.nodes());
        new Prior(prior.velocity(), firm.weights()).addTo(rightHandSide, firm.velocity());
        return splines.project(firm.weights())
                .add(roughness.around(new double[splines.size()]), 1)
                .factorised()
                .solve(splines.project(rightHandSide));
    }

    Result run() {
        List<Phase> phases = Schedule.of(pairs, tile, memory.isPresent());
        for (Phase phase : phases) {
            comparisons.startPhase();
            // On the finest band the penalty follows the flow, so the equations age sooner.
            int sharing = phase.isFinest() ? 2 : 3;
            for (int left = phase.steps(); left > 0; left -= sharing) {
                takeSteps(phase, Math.min(sharing, left), false);
            }
            if (phase.equals(phases.get(0))) {
                // The images have had their say first, so they can judge.
                suppliedTrust = supplied.map(
                                prior -> prior.trust(splines.velocity(field.steady()), comparisons.terms.weights(0)))
                        .orElse(0.0);
            }
        }
        takeSteps(phases.get(phases.size() - 1), 1, true);
        dropWhatNoiseMade();
        Vectors velocity = splines.velocity(field.steady());
        ErrorSources sources = new ErrorSources(tile, comparisons.terms, velocity);

        Tensors open =
                sources.openCovariance(splines, roughness.around(field.steady()).add(shore, 1), priors(velocity));
        Vectors windDrift = comparisons.passing.meanWindDrift();
        return new Result(
                velocity,
                splines.velocity(field.change()),
                windDrift,
                comparisons.passing.tide(),
                FieldError.of(
                        sources,
                        open,
                        fronts,
                        memory,
                        Schedule.usualHours(pairs),
                        Optional.of(windDrift).filter(drift -> hasWind)),
                suppliedTrust);
    }

    /** Where the water has no pattern, the steps follow noise. So only what the images really show is kept of them. */
    private void dropWhatNoiseMade() {
        Vectors velocity = splines.velocity(field.steady());
        ErrorSources sources = new ErrorSources(tile, comparisons.terms, velocity);
        List<Prior> held = Stream.concat(Stream.of(sources.holding(velocity, KEPT_FIRMLY)), priors(velocity).stream())
                .toList();
        Tensors weights = new Tensors(tile.nodes());
        Vectors onFlow = new Vectors(tile.nodes());
        Vectors onChange = new Vectors(tile.nodes());
        Vectors rest = new Vectors(tile.nodes());
        for (Prior prior : held) {
            weights.add(prior.weights(), 1);
            prior.addTo(onFlow, rest);
        }
        sources.holding(splines.velocity(field.change()), KEPT_FIRMLY).addTo(onChange, rest);
        BandMatrix penalty = roughness.around(field.steady());
        BandMatrix factor =
                splines.project(weights).add(penalty, 1).add(shore, 1).factorised();
        double[] flowSide = splines.project(onFlow);
        penalty.subtractProduct(flowSide, -1, remembered);
        System.arraycopy(factor.solve(flowSide), 0, field.steady(), 0, splines.size());
        System.arraycopy(factor.solve(splines.project(onChange)), 0, field.change(), 0, splines.size());
    }

    private List<Prior> priors(Vectors velocity) {
        return Stream.concat(
                        memory.stream(),
                        supplied
                                .filter(prior -> suppliedTrust > 0)
                                .map(prior -> prior.around(velocity, suppliedTrust))
                                .stream())
                .toList();
    }

    /** The steps share their equations. The last step of all comes alone, and also sums what the error needs. */
    private void takeSteps(Phase phase, int steps, boolean last) {
        Vectors velocity = splines.velocity(field.steady());
        comparisons.terms.clearWeights(velocity);
        comparisons.sum(phase, drift(), last ? Comparisons.Sums.ALL : Comparisons.Sums.WEIGHTS_TOO);
        // A penalty that gave way on the coarse bands would let the core of a jet stay behind its flanks.
        BandMatrix penalty = roughness.around(phase.isFinest() ? field.steady() : remembered);
        NormalEquations equations = new NormalEquations(splines, comparisons.terms, penalty, shore, priors(velocity));
        for (int step = 0; step < steps; step++) {
            if (step > 0) {
                comparisons.sum(phase, drift(), Comparisons.Sums.RESIDUALS);
            }
            Coefficients solved = equations.step(comparisons.terms, field, remembered);
            for (int i = 0; i < momentum.length; i++) {
                // Haste adds noise, which no later step would take out of the last.
                momentum[i] = last ? solved.steady()[i] : MOMENTUM * momentum[i] + STRETCH * solved.steady()[i];
                field.steady()[i] += momentum[i];
                field.change()[i] += solved.change()[i];
            }
        }
    }

    private Drift drift() {
        Vectors velocity = splines.velocity(field.steady());
        Vectors perDay = splines.velocity(field.change());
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
