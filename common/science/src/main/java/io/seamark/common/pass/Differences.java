package io.seamark.common.pass;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;

/**
 * How temperatures differ from a reference, in kelvin.
 *
 * @param scatter the standard deviation
 * @param robustScatter 1.4826 times the median absolute deviation, which a few cloudy pixels do not move
 */
public record Differences(int count, double bias, double median, double scatter, double robustScatter) {
    public static Differences of(double[] values) {
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        double median = Rasters.median(Arrays.stream(values));
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return values.length < 2
                ? new Differences(values.length, mean, median, Double.NaN, Double.NaN)
                : new Differences(
                        values.length,
                        mean,
                        median,
                        Math.sqrt(squares / (values.length - 1)),
                        1.4826 * Rasters.median(Arrays.stream(values).map(value -> Math.abs(value - median))));
    }

    /** The root of the mean square. */
    public double rms() {
        return Math.sqrt(bias * bias + scatter * scatter * (count - 1) / count);
    }
}
