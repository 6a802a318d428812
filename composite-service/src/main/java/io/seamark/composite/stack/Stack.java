package io.seamark.composite.stack;

import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Passes on one grid. */
public record Stack(int width, int height, List<StackedPass> passes) {
    /** Decides about one pixel of one pass. */
    public interface PixelTest {
        boolean keeps(StackedPass pass, int cell);
    }

    /**
     * Statistics of each cell's values.
     *
     * @param spread half the range from the 16th to the 84th percentile: the standard deviation, were there no outliers
     */
    public record Summary(float[] median, float[] spread) {}

    /** The share of a normal distribution that lies more than one standard deviation below its mean. */
    public static final double LOWER_SIGMA = 0.1587;

    public Stack keeping(PixelTest test) {
        return new Stack(
                width,
                height,
                passes.parallelStream()
                        .map(pass -> pass.keeping(cell -> test.keeps(pass, cell)))
                        .filter(pass -> pass.count() > 0)
                        .toList());
    }

    public Stack during(Predicate<Daylight> part) {
        return keeping((pass, cell) -> part.test(pass.daylight(cell)));
    }

    public long pixels() {
        return passes.stream().mapToLong(StackedPass::count).sum();
    }

    /** The median of all values within some cells of each cell, which also fills gaps that narrow. */
    public float[] median(int reach) {
        if (reach == 0) {
            return summary().median();
        }
        float[] median = new float[width * height];
        Rasters.forEachRow(height, row -> {
            SlidingHistogram window = new SlidingHistogram();
            for (int column = -reach; column < width; column++) {
                slide(window, row, column + reach, reach, 1);
                slide(window, row, column - reach - 1, reach, -1);
                if (column >= 0) {
                    median[row * width + column] = StackedPass.kelvinOf(window.median());
                }
            }
        });
        return median;
    }

    private void slide(SlidingHistogram window, int row, int column, int reach, int change) {
        if (column < 0 || column >= width) {
            return;
        }
        int first = Math.max(0, row - reach) * width + column;
        int last = Math.min(height - 1, row + reach) * width + column;
        for (StackedPass pass : passes) {
            short[] levels = pass.levels;
            for (int cell = first; cell <= last; cell += width) {
                window.change(levels[cell], change);
            }
        }
    }

    public Summary summary() {
        Summary summary = new Summary(Rasters.empty(width * height), Rasters.empty(width * height));
        short[][] layers = passes.stream().map(pass -> pass.levels).toArray(short[][]::new);
        Rasters.forEachRow(height, row -> {
            int[] values = new int[layers.length];
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                int count = 0;
                for (short[] levels : layers) {
                    values[count] = levels[cell];
                    count += levels[cell] == 0 ? 0 : 1;
                }
                if (count > 0) {
                    Arrays.sort(values, 0, count);
                    summary.median()[cell] = StackedPass.kelvinOf(quantile(values, count, 0.5));
                }
                if (count > 1) {
                    summary.spread()[cell] = (float)
                                    (quantile(values, count, 1 - LOWER_SIGMA) - quantile(values, count, LOWER_SIGMA))
                            / 200;
                }
            }
        });
        return summary;
    }

    private static double quantile(int[] sorted, int count, double share) {
        double rank = share * (count - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, count - 1)] - sorted[below]);
    }

    public float[] count() {
        float[] count = new float[width * height];
        for (StackedPass pass : passes) {
            for (int cell = 0; cell < count.length; cell++) {
                count[cell] += pass.levels[cell] == 0 ? 0 : 1;
            }
        }
        return count;
    }

    /** Hours from each cell's newest value to a later time. */
    public float[] age(Instant later) {
        float[] age = Rasters.empty(width * height);
        for (StackedPass pass : passes) {
            for (int cell = 0; cell < age.length; cell++) {
                if (pass.levels[cell] != 0) {
                    float hours = (float) pass.hoursBefore(later, cell);
                    age[cell] = age[cell] < hours ? age[cell] : hours;
                }
            }
        }
        return age;
    }
}
