package io.seamark.sst;

import io.seamark.common.pass.IceCover;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.bias.SatelliteBias;
import io.seamark.sst.navigation.CoastFit;
import io.seamark.sst.navigation.Navigation;
import io.seamark.sst.navigation.Shift;
import io.seamark.sst.retrieval.Coefficients;
import io.seamark.sst.retrieval.Method;
import io.seamark.sst.retrieval.Retrieval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What an SST map says about how it was made. */
final class PassReport {
    private static final double FAR_FROM_OBSERVED_KELVIN = 2;
    private static final double FAR_FROM_CLIMATOLOGY_KELVIN = 4;
    private static final int NAMED_WITNESSES = 3;
    private static final int SAMPLED_PIXELS = 200_000;

    final Map<String, Double> figures;
    final List<String> notes;

    PassReport(Item scene) {
        figures = new HashMap<>(scene.figures());
        notes = new ArrayList<>(scene.notes());
    }

    void describe(Retrieval retrieval, Swath sst, AncillaryInputs inputs, Method method) {
        describeCoefficients(
                retrieval.coefficients(), Rasters.quantile(sample(sst.layers().get(Layer.SST)), 0.05));
        describeGuess(retrieval, sst, inputs);
        notes.addAll(retrieval.mask().omissions());
        describeNavigation(retrieval.navigation(), method);
    }

    private void describeCoefficients(Coefficients set, double coldestKelvin) {
        notes.addAll(set.notes(coldestKelvin));
        figures.put("provisional", set.isProvisionalAt(coldestKelvin) ? 1.0 : 0);
    }

    private void describeGuess(Retrieval retrieval, Swath sst, AncillaryInputs inputs) {
        boolean observed =
                inputs.own().analysis().isPresent() || !inputs.guessPasses().isEmpty();
        notes.add(inputs.own()
                .analysis()
                .map(analysis -> "first guess from the analysis of " + analysis.time())
                .orElse(
                        observed
                                ? "first guess from " + inputs.guessPasses().size() + " earlier passes"
                                : "first guess from the climatology: there is no analysis and no earlier pass"));
        float[] departures = sample(sst.layers().get(Layer.SST));
        float[] guess = sample(retrieval.guess());
        for (int i = 0; i < departures.length; i++) {
            departures[i] -= guess[i];
        }
        double departure = Rasters.median(departures);
        if (!Double.isNaN(departure)) {
            boolean far = Math.abs(departure) > (observed ? FAR_FROM_OBSERVED_KELVIN : FAR_FROM_CLIMATOLOGY_KELVIN);
            figures.put("guess_departure_k", departure);
            figures.put("far_from_guess", far ? 1.0 : 0);
            if (far) {
                notes.add(String.format(
                        Locale.ROOT,
                        "warning: this pass lies %+.1f K from its first guess; check the calibration, the coefficients and the guess",
                        departure));
            }
        }
    }

    void describeError(Layers pass, SatelliteBias bias) {
        double deviation = Rasters.median(sample(pass.get(Layer.SSES_DEVIATION)));
        if (!Double.isNaN(deviation)) {
            figures.put("sses_standard_deviation_k", deviation);
        }
        double median = bias.isMeasured() ? Rasters.median(sample(pass.get(Layer.SSES_BIAS))) : Double.NaN;
        if (!Double.isNaN(median)) {
            figures.put("sses_bias_k", median);
            notes.add(String.format(
                    Locale.ROOT,
                    "sses_bias of %+.2f K in the median, from %d match-ups with %s",
                    median,
                    bias.matchUps(),
                    bias.isByBuoys() ? "buoys" : "analyses or trusted passes"));
        }
        bias.unconfirmed().stream()
                .limit(NAMED_WITNESSES)
                .forEach(alone -> notes.add(String.format(
                        Locale.ROOT,
                        "warning: this satellite reads %+.1f K from %s; so large a bias is not corrected without a second witness",
                        alone.kelvin(),
                        alone.witness().name())));
    }

    /** Enough pixels for a median. */
    private static float[] sample(float[] values) {
        int stride = values.length / SAMPLED_PIXELS + 1;
        float[] sample = new float[values.length / stride];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[i * stride];
        }
        return sample;
    }

    private void describeNavigation(Navigation navigation, Method method) {
        figures.put("navigation_landmarks", (double)
                navigation.found().map(CoastFit.Found::landmarks).orElse(0));
        if (navigation.found().isPresent()) {
            Shift shift = navigation.found().get().shift();
            figures.put("navigation_shift_columns", shift.columns());
            figures.put("navigation_shift_lines", shift.rows());
            notes.add(String.format(
                    Locale.ROOT,
                    "navigation shifted by %.2f columns and %.2f lines, from %d landmarks",
                    shift.columns(),
                    shift.rows(),
                    navigation.found().get().landmarks()));
            if (shift.yaw() != 0) {
                figures.put("navigation_yaw_degrees", Math.toDegrees(shift.yaw()));
                notes.add(String.format(Locale.ROOT, "scan lines turned by %.2f degrees", Math.toDegrees(shift.yaw())));
            }
        } else if (navigation.borrowed().isPresent()) {
            Shift shift = navigation.borrowed().get();
            notes.add(String.format(
                    Locale.ROOT,
                    "no shift could be found against the coast; that of an earlier pass is used, %.2f columns and %.2f lines",
                    shift.columns(),
                    shift.rows()));
        } else {
            notes.add(
                    method.reach().isNone()
                            ? "navigation not refined, as set"
                            : "navigation not refined: no shift could be found against the coast");
        }
    }

    /** The nowcast reads a pass for its ice only if these figures show some. */
    void countIce(Layers map, boolean[] land) {
        float[] flags = map.get(Layer.FLAGS);
        float[] quality = map.get(Layer.QUALITY);
        float[] sst = map.get(Layer.SST);
        int sea = 0;
        int ice = 0;
        int possible = 0;
        for (int cell = 0; cell < land.length; cell++) {
            if (!land[cell]) {
                sea++;
                ice += PixelFlag.ICE.isSet(flags[cell]) ? 1 : 0;
                possible += IceCover.isAmbiguous(sst[cell], quality[cell]) ? 1 : 0;
            }
        }
        figures.put(PassFiles.REJECTED_ICE, (double) ice / Math.max(1, sea));
        if (possible > 0) {
            figures.put(PassFiles.POSSIBLE_ICE, (double) possible / sea);
        }
    }

    /** The share of the sea's cells in which each test fired. */
    void countTests(Layers map, boolean[] land) {
        float[] flags = map.get(Layer.FLAGS);
        int[] withTests = new int[PixelFlag.CLOUD + 1];
        // Neighbours are mostly alike, and one counter cannot be raised again until it is stored.
        for (int cell = 0; cell < land.length; ) {
            int first = cell;
            do {
                cell++;
            } while (cell < land.length && flags[cell] == flags[first] && land[cell] == land[first]);
            withTests[(int) flags[first] & PixelFlag.CLOUD] += land[first] ? 0 : cell - first;
        }
        double sea = Math.max(1, Arrays.stream(withTests).sum());
        for (PixelFlag flag : PixelFlag.values()) {
            if ((flag.mask & PixelFlag.CLOUD) != 0) {
                int fired = IntStream.range(0, withTests.length)
                        .filter(flag::isSet)
                        .map(tests -> withTests[tests])
                        .sum();
                figures.put("rejected_" + flag.name().toLowerCase(Locale.ROOT), fired / sea);
            }
        }
    }
}
