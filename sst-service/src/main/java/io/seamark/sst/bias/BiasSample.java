package io.seamark.sst.bias;

import io.seamark.common.geo.Sun;
import io.seamark.common.gridding.Field;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import io.seamark.sst.retrieval.DayAndNight;
import io.seamark.sst.retrieval.Pixel;
import io.seamark.sst.retrieval.Retrieval;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * How one block of clear pixels differs from a reference, in kelvin.
 *
 * @param byDayEquation the same if the equation for the day had been used, which also works at night
 * @param waterVapour the clear sky's T11 - T12
 * @param slant the secant of the satellite's zenith angle, less one
 * @param mayBeWarmed whether the sun may have warmed the surface beyond what the reference saw
 */
public record BiasSample(
        double difference, double byDayEquation, double waterVapour, double slant, boolean day, boolean mayBeWarmed) {
    private static final int MOST_BLOCKS = 1500;
    private static final int FEWEST_PIXELS = 8;
    private static final int MOST_PIXELS = 25;
    /** The warm layer lasts from about 9 to 22 o'clock by the sun (Gentemann and others, 2003). */
    private static final double WARM_FROM_DEGREES = -45;

    private static final double WARM_UNTIL_DEGREES = 150;
    private static final Duration SIMULTANEOUS = Duration.ofHours(1);

    /**
     * A map that is taken as the truth.
     *
     * @param time empty for an analysis, which holds no warm layer
     */
    public record Reference(Field kelvin, Optional<Instant> time) {}

    public static List<BiasSample> of(Retrieval pass, Instant time, Reference reference) {
        Blocks blocks = pass.mask().blocks();
        int stride = blocks.count() / MOST_BLOCKS + 1;
        return IntStream.range(0, blocks.count())
                .filter(block -> block % stride == 0)
                .mapToObj(block -> of(pass, time, reference, blocks.pixels(block)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<BiasSample> of(Retrieval pass, Instant time, Reference reference, int[] block) {
        IntToDoubleFunction truth = pixel ->
                reference.kelvin().at(pass.swath().lon()[pixel], pass.swath().lat()[pixel]);
        int[] clear = Arrays.stream(block)
                .filter(pixel -> pass.isGood(pixel) && !pass.mask().isBesideCloud(pixel))
                .filter(pixel ->
                        !Double.isNaN(truth.applyAsDouble(pixel) + pass.mask().waterVapour(pixel)))
                .toArray();
        if (clear.length < FEWEST_PIXELS) {
            return Optional.empty();
        }
        int count = Math.min(MOST_PIXELS, clear.length);
        ToDoubleFunction<UnaryOperator<Pixel>> difference = view -> Rasters.median(IntStream.range(0, count)
                .map(index -> clear[index * clear.length / count])
                .mapToDouble(pixel ->
                        pass.coefficients().kelvin(view.apply(pass.pixel(pixel))) - truth.applyAsDouble(pixel)));
        int middle = clear[clear.length / 2];
        double lon = pass.swath().lon()[middle];
        boolean simultaneous = reference
                .time()
                .filter(seen -> Duration.between(seen, time).abs().compareTo(SIMULTANEOUS) <= 0)
                .isPresent();
        if (!simultaneous
                && reference.time().filter(seen -> isWarmHour(seen, lon)).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(new BiasSample(
                difference.applyAsDouble(UnaryOperator.identity()),
                difference.applyAsDouble(Pixel::byDay),
                pass.mask().waterVapour(middle),
                pass.pixel(middle).slant(),
                pass.sunElevation()[middle] > DayAndNight.FULL_NIGHT_ELEVATION / 2,
                !simultaneous && isWarmHour(time, lon)));
    }

    private static boolean isWarmHour(Instant time, double lon) {
        double hourAngle = Sun.at(time).hourAngle(lon, 0);
        return hourAngle > WARM_FROM_DEGREES && hourAngle < WARM_UNTIL_DEGREES;
    }
}
