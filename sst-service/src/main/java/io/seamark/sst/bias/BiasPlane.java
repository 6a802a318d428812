package io.seamark.sst.bias;

import io.seamark.common.raster.Rasters;
import io.seamark.sst.fit.Regression;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A bias that is linear in the water vapour and the slant of the view, and is held beyond those that were sampled. */
record BiasPlane(double constant, Slope waterVapour, Slope slant) {
    static final int FEWEST_SAMPLES = 10;
    static final BiasPlane ZERO = new BiasPlane(0, new Slope(0, 0, 0), new Slope(0, 0, 0));

    /** The water vapour must vary by 0.15 K, and the slant by a fifth of that, before a slope is half believed. */
    private static final double RIDGE = 0.15 * 0.15;

    private static final double SLANT_SCALE = 5;
    /** No wrong coefficient explains more. A steeper slope would be the sea's own pattern, and must stay in the map. */
    private static final double STEEPEST = 1;

    record Slope(double perUnit, double least, double most) {
        static Slope of(double fitted, DoubleStream values) {
            DoubleSummaryStatistics range = values.summaryStatistics();
            return new Slope(Math.max(-STEEPEST, Math.min(STEEPEST, fitted)), range.getMin(), range.getMax());
        }

        double at(double value) {
            return perUnit * (Double.isNaN(value) ? (least + most) / 2 : Math.max(least, Math.min(most, value)));
        }
    }

    static Optional<BiasPlane> fit(List<BiasSample> samples, ToDoubleFunction<BiasSample> difference) {
        if (samples.size() < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        List<double[]> rows = samples.stream()
                .map(sample -> new double[] {sample.waterVapour(), SLANT_SCALE * sample.slant()})
                .toList();
        double[] fitted =
                Regression.fit(rows, samples.stream().mapToDouble(difference).toArray(), RIDGE);
        BiasPlane slopes = new BiasPlane(
                0,
                Slope.of(fitted[0], rows.stream().mapToDouble(row -> row[0])),
                Slope.of(fitted[1], rows.stream().mapToDouble(row -> row[1])));
        return Optional.of(slopes.raisedBy(slopes.shortfall(samples, difference)));
    }

    /** The median by which samples lie above this plane. */
    double shortfall(List<BiasSample> samples, ToDoubleFunction<BiasSample> difference) {
        return Rasters.median(samples.stream()
                .mapToDouble(sample -> difference.applyAsDouble(sample) - at(sample.waterVapour(), sample.slant())));
    }

    BiasPlane raisedBy(double kelvin) {
        return new BiasPlane(constant + kelvin, waterVapour, slant);
    }

    double at(double vapour, double secantLessOne) {
        return constant + waterVapour.at(vapour) + slant.at(SLANT_SCALE * secantLessOne);
    }
}
