package io.seamark.current.field;

import io.seamark.common.flow.Tide;
import io.seamark.common.raster.Rasters;
import io.seamark.current.field.Comparisons.Wanted;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Fits the stream function of one tile: first without some passes, which then judge it, and last with them all. */
final class TileFit {
    /** At the tile's nodes, in m/s; the change is per day. */
    record Result(
            Vectors velocity,
            Vectors change,
            Vectors windDrift,
            Tide tide,
            Doubt doubt,
            Expectation remembered,
            double suppliedTrust,
            Skill skill) {}

    private static final int STEPS = 7;
    private static final int LAST_STEPS = 12;

    /** Fine patterns and long pairs join as the flow comes near enough to match them: first within this, then a third of it. */
    private static final double FIRST_MISS_M_S = Expectation.USUAL_M_S / 3;

    private final Tile tile;
    private final TiledWindow window;
    private final List<SmoothImage> images;
    private final StreamSplines splines;
    private final PassingMotion passing;
    private final Fronts fronts;
    private final Coast coast;
    private final Prior prior;
    private final Queue<SpareMaps> idleSpares = new ConcurrentLinkedQueue<>();
    private final float[] everywhere;

    /** Takes the standing fronts out of the images. */
    TileFit(Tile tile, TiledWindow window, List<SmoothImage> images, Expectation remembered) {
        this.tile = tile;
        this.window = window;
        this.images = images;
        splines = new StreamSplines(tile, window.settings.knotKm());
        coast = Coast.of(tile);
        passing = new PassingMotion(tile, coast, window.centre, images, window.wind);
        fronts = new Fronts(tile, images);
        float[] standing = tile.atCells(fronts.standingKelvin());
        images.forEach(image -> image.subtract(standing));
        ThermalWind thermalWind = ThermalWind.of(tile, fronts);
        prior = new Prior(
                tile,
                splines,
                coast,
                remembered.withoutDetail(tile, coast).beside(tile, thermalWind.velocity()),
                thermalWind,
                window.settings.stiffness());
        everywhere = Rasters.of(Bands.finestBlocks(tile), block -> 1);
    }

    Result run() {
        double[] none = new double[splines.size()];
        double[] guess = Cost.joined(prior.firstGuess(), none, new double[passing.unknowns()]);
        double[] broad = Descent.from(guess, cost(window.trainingPairs, everywhere, FIRST_MISS_M_S), STEPS);
        double[] trained = Descent.from(broad, cost(window.trainingPairs, everywhere, FIRST_MISS_M_S / 3), STEPS);
        Cost test = cost(window.testPairs, everywhere, 0);
        double[] shifts = test.passingPart(trained);
        HeldOut verdict = new HeldOut(
                test.at(trained, Wanted.LIKENESS).patches(),
                test.at(Cost.joined(prior.mean, none, shifts), Wanted.LIKENESS).patches(),
                test.at(Cost.joined(none, none, shifts), Wanted.LIKENESS).patches());
        float[] belief = verdict.belief(tile, prior, test.steady(trained));

        Cost whole = cost(window.pairs, belief, 0);
        float[] disbelief = Bands.atNodes(tile, Rasters.of(belief.length, block -> 1 - belief[block]));
        prior.giveUpJets(disbelief);
        double[] kept = Cost.joined(prior.drawnBack(whole.steady(trained), disbelief), whole.change(trained), shifts);
        double trust = window.supplied
                .map(flow -> new SuppliedPrior(tile, flow, window.centre)
                        .addTo(
                                prior,
                                splines.velocity(whole.steady(kept)),
                                whole.information(whole.at(kept, Wanted.CURVATURE))
                                        .onVelocity()))
                .orElse(0.0);
        double[] fitted = Descent.from(kept, whole, LAST_STEPS);
        Vectors velocity = splines.velocity(whole.steady(fitted));
        Vectors change = splines.velocity(whole.change(fitted));
        Doubt doubt = Doubt.of(whole, fitted, fronts, coast, verdict.unproven(tile), disbelief);
        Skill skill = verdict.skill();
        // A wrong match would trap the days after it, so one that no pass has tested and no altimetry holds is not
        // handed on.
        Expectation remembered =
                skill.wasTried() || trust > 0 ? Expectation.after(velocity, change, doubt) : prior.expected;
        return new Result(
                velocity,
                change,
                passing.wind.centralDay,
                passing.tide(whole.passingPart(fitted)),
                doubt,
                remembered,
                trust,
                skill);
    }

    private Cost cost(List<Pair> pairs, float[] belief, double missMetresASecond) {
        return new Cost(
                tile,
                splines,
                prior,
                passing,
                new Comparisons(tile, images, passing, pairs, belief, missMetresASecond, idleSpares));
    }
}
