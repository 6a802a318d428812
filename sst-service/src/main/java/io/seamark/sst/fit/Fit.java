package io.seamark.sst.fit;

import static io.seamark.common.geo.Earth.ZERO_CELSIUS;
import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.pass.Differences;
import io.seamark.sst.retrieval.CoefficientSet;
import io.seamark.sst.retrieval.DayAndNight;
import io.seamark.sst.retrieval.Equation;
import io.seamark.sst.retrieval.NightSlopes;
import io.seamark.sst.retrieval.Pixel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a set to half of the samples. The other half is withheld to judge it, and decides nothing. */
public record Fit(CoefficientSet set, List<Sample> fitted, List<Sample> withheld) {
    public static final int FEWEST_SAMPLES = 40;
    private static final List<String> MCSST = List.of("T11", "D", "D*S", "S");
    private static final List<String> NLSST = List.of("T11", "D", "G*D", "D*S", "S");
    /** In less wind the sun warms the surface well beyond what a buoy feels. */
    private static final double MIXING_WIND = 6;
    /** A wider window blurs the map, so it must lower the scatter by at least this share. */
    private static final double WORTH_WIDENING = 0.02;

    private static final double RIDGE = 1e-4;

    /**
     * Alternate groups, in the order of their names, are fitted and withheld.
     *
     * @param inSitu whether the truth was measured in the water, and not by a satellite
     * @param skin whether the truth is a temperature of the skin
     */
    public static Fit of(List<Sample> samples, boolean inSitu, boolean skin, String source) {
        List<Sample> usable = samples.stream()
                .filter(sample -> !inSitu || sample.isNight() || !(sample.wind() < MIXING_WIND))
                .toList();
        List<String> groups =
                usable.stream().map(Sample::group).distinct().sorted().toList();
        Map<Boolean, List<Sample>> halves = usable.stream()
                .collect(
                        Collectors.partitioningBy(sample -> Collections.binarySearch(groups, sample.group()) % 2 == 0));
        List<Sample> fitted = requireNonNull(halves.get(true));
        List<Sample> withheld = requireNonNull(halves.get(false));
        if (fitted.size() < FEWEST_SAMPLES || withheld.size() < FEWEST_SAMPLES / 2) {
            throw new BadInputException("there are " + fitted.size() + " clear match-ups to fit and " + withheld.size()
                    + " to withhold; at least " + FEWEST_SAMPLES + " and " + FEWEST_SAMPLES / 2 + " are needed");
        }
        DayAndNight mcsst = dayAndNight(MCSST, fitted, Sample::pixel);
        Optional<DayAndNight> nlsst = Optional.of(dayAndNight(
                NLSST,
                fitted,
                sample -> Double.isNaN(sample.pixel().guess())
                        ? sample.pixel().withGuess(mcsst.kelvin(sample.pixel()))
                        : sample.pixel()));
        IntFunction<CoefficientSet> windowed =
                window -> new CoefficientSet(source, false, mcsst, nlsst, window, NightSlopes.NONE, Double.NaN);
        int window = 1;
        for (int wider = 3; wider <= 7; wider += 2) {
            window = scatter(fitted, windowed.apply(wider))
                            < (1 - WORTH_WIDENING) * scatter(fitted, windowed.apply(window))
                    ? wider
                    : window;
        }
        NightSlopes slopes = inSitu ? slopes(fitted, windowed.apply(window)) : NightSlopes.NONE;
        double scatter = scatter(withheld, new CoefficientSet(source, false, mcsst, nlsst, window, slopes, Double.NaN));
        return new Fit(new CoefficientSet(source, skin, mcsst, nlsst, window, slopes, scatter), fitted, withheld);
    }

    /** With few samples by day, the day's equation is fitted to all. With few at night, it serves then too. */
    private static DayAndNight dayAndNight(List<String> terms, List<Sample> samples, Function<Sample, Pixel> pixel) {
        Predicate<Sample> dark = sample -> sample.pixel().sunElevation() < DayAndNight.FULL_NIGHT_ELEVATION / 2;
        List<Sample> day = samples.stream().filter(dark.negate()).toList();
        List<Sample> night = samples.stream().filter(dark).toList();
        List<Sample> with4um = night.stream()
                .filter(sample -> !Double.isNaN(sample.pixel().t4()))
                .toList();
        Optional<Equation> byNight = with4um.size() >= FEWEST_SAMPLES
                ? Optional.of(
                        equation(Stream.concat(terms.stream(), Stream.of("D4")).toList(), with4um, pixel))
                : Optional.of(night)
                        .filter(enough -> enough.size() >= FEWEST_SAMPLES)
                        .map(enough -> equation(terms, enough, pixel));
        return new DayAndNight(equation(terms, day.size() >= 2 * FEWEST_SAMPLES ? day : samples, pixel), byNight);
    }

    private static Equation equation(List<String> names, List<Sample> samples, Function<Sample, Pixel> pixel) {
        Map<String, Double> terms = new LinkedHashMap<>();
        names.forEach(name -> terms.put(name, 1.0));
        Equation form = new Equation(terms, false, false);
        double[] coefficients = Regression.fit(
                samples.stream()
                        .map(pixel)
                        .map(each -> IntStream.range(0, names.size())
                                .mapToDouble(term -> form.term(term, each))
                                .toArray())
                        .toList(),
                samples.stream()
                        .mapToDouble(sample -> sample.kelvin() - ZERO_CELSIUS)
                        .toArray(),
                RIDGE);
        for (int term = 0; term < coefficients.length; term++) {
            terms.put(
                    term < names.size() ? names.get(term) : Equation.CONSTANT,
                    Math.rint(coefficients[term] * 1e6) / 1e6);
        }
        return new Equation(terms, false, false);
    }

    private static NightSlopes slopes(List<Sample> samples, CoefficientSet set) {
        List<Sample> windy = samples.stream()
                .filter(sample -> sample.isNight() && !Double.isNaN(sample.wind()))
                .toList();
        if (windy.size() < FEWEST_SAMPLES) {
            return NightSlopes.NONE;
        }
        boolean heat = windy.stream().noneMatch(sample -> Double.isNaN(sample.heatLoss()));
        List<double[]> rows = windy.stream()
                .map(sample ->
                        new double[] {Math.min(NightSlopes.STRONGEST_WIND, sample.wind()), heat ? sample.heatLoss() : 0
                        })
                .toList();
        double[] slopes = Regression.fit(
                rows, windy.stream().mapToDouble(sample -> sample.error(set)).toArray(), RIDGE);
        IntToDoubleFunction mean =
                column -> rows.stream().mapToDouble(row -> row[column]).sum() / rows.size();
        return new NightSlopes(slopes[0], mean.applyAsDouble(0), slopes[1], mean.applyAsDouble(1));
    }

    private static double scatter(List<Sample> samples, CoefficientSet set) {
        return Differences.of(samples.stream()
                        .mapToDouble(sample -> sample.error(set))
                        .toArray())
                .scatter();
    }
}
