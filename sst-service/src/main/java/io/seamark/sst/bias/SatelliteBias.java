package io.seamark.sst.bias;

import io.seamark.common.raster.Rasters;
import io.seamark.sst.retrieval.DayAndNight;
import io.seamark.sst.retrieval.Retrieval;
import java.util.List;
import java.util.Optional;

/**
 * A satellite's bias by day and by night. Each has three numbers and varies only over tens of kilometres, so it cannot
 * smooth a front. Afternoons may only lower it, so it cannot erase their warming.
 */
public final class SatelliteBias {
    private static final double LARGEST_KELVIN = 5;

    private final BiasPlane day;
    private final BiasPlane night;

    private SatelliteBias(BiasPlane day, BiasPlane night) {
        this.day = day;
        this.night = night;
    }

    /** Empty if the samples tell nothing. */
    public static Optional<SatelliteBias> fit(List<BiasSample> samples) {
        List<BiasSample> mixed =
                samples.stream().filter(sample -> !sample.mayBeWarmed()).toList();
        Optional<BiasPlane> byDay = BiasPlane.fit(
                        mixed.stream().filter(BiasSample::day).toList(), BiasSample::difference)
                .or(() -> BiasPlane.fit(mixed, BiasSample::byDayEquation));
        Optional<BiasPlane> byNight = BiasPlane.fit(
                        mixed.stream().filter(sample -> !sample.day()).toList(), BiasSample::difference)
                .or(() -> byDay);
        BiasPlane day = lowered(byDay.orElse(BiasPlane.ZERO), samples, true);
        BiasPlane night = lowered(byNight.orElse(BiasPlane.ZERO), samples, false);
        return day.equals(BiasPlane.ZERO) && night.equals(BiasPlane.ZERO)
                ? Optional.empty()
                : Optional.of(new SatelliteBias(day, night));
    }

    /** Warming is never negative, so warm hours that read colder than the plane show that it is too high. */
    private static BiasPlane lowered(BiasPlane plane, List<BiasSample> samples, boolean day) {
        List<BiasSample> warmed = samples.stream()
                .filter(sample -> sample.mayBeWarmed() && sample.day() == day)
                .toList();
        double shortfall =
                warmed.size() < BiasPlane.FEWEST_SAMPLES ? 0 : plane.shortfall(warmed, BiasSample::difference);
        return shortfall < 0 ? plane.raisedBy(shortfall) : plane;
    }

    /** Kelvin to be subtracted from each clear pixel. */
    public float[] of(Retrieval pass) {
        float[] bias = Rasters.empty(pass.sunElevation().length);
        Rasters.forEachBand(bias.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                if (pass.mask().isClear(pixel)) {
                    bias[pixel] = (float)
                            at(pass.mask().waterVapour(pixel), pass.pixel(pixel).slant(), pass.sunElevation()[pixel]);
                }
            }
        });
        return bias;
    }

    double at(double waterVapour, double slant, double sunElevation) {
        double byDay = day.at(waterVapour, slant);
        double blended = byDay + DayAndNight.nightShare(sunElevation) * (night.at(waterVapour, slant) - byDay);
        return Math.max(-LARGEST_KELVIN, Math.min(LARGEST_KELVIN, blended));
    }
}
