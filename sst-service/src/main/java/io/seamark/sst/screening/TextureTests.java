package io.seamark.sst.screening;

import io.seamark.common.pass.PixelFlag;
import io.seamark.common.raster.Prefetch;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Neighbourhood;
import io.seamark.sst.pixels.RowExtremes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cloud tests that look at neighbours. A plain uniformity test would erase fronts, so none is used. A front varies
 * in one direction and rises steadily; cloud makes cold spots, varies in both directions, and has a cold rim.
 */
final class TextureTests {
    private static final int RIM_ROUNDS = 3;
    private static final int NO_CLEAR_SEA = PixelFlag.CLOUD | PixelFlag.LAND.mask | PixelFlag.ICE.mask;

    /** The share of a front's own gradient that its bends and its staircase of pixels may show along it. */
    private static final double FRONT_LEAK = 0.3;

    /** A share of the limits on the channel differences. Each pixel further from cloud needs this much more. */
    private static final double SUSPECT = 0.4;

    /** This near a cloud, any lean toward it is enough. */
    private static final double FRINGE_KM = 3;

    private final Evidence seen;
    private final float[] suspicion;
    private final int width;
    private final int height;
    private final int[] flags;
    private final Illumination light;
    private final CloudLimits limits;
    private final float[] t11;

    /** As the flags stood before the current test: T11 of the clear sea, and which pixels have cloud beside them. */
    private final float[] clear;

    private final boolean[] beside;

    /** Beside cloud that the rims have yet to be tested against. No other pixel can fail a later, milder round. */
    private final boolean[] untested;

    /** For each row, the columns that the current test has flagged. */
    private final int[][] found;

    private TextureTests(Evidence seen, int[] flags, float[] suspicion) {
        this.seen = seen;
        this.suspicion = suspicion;
        width = seen.channels().width();
        height = seen.channels().height();
        this.flags = flags;
        light = seen.light();
        limits = seen.limits();
        t11 = seen.channels().t11();
        clear = new float[t11.length];
        beside = new boolean[t11.length];
        untested = new boolean[t11.length];
        found = new int[height][];
    }

    /** Adds to the flags, and returns which pixels have cloud beside them. */
    static boolean[] apply(Evidence seen, int[] flags, float[] suspicion, double pixelKm) {
        TextureTests tests = new TextureTests(seen, flags, suspicion);
        tests.noteCloud();
        tests.flagSpotsAndBrokenCloud();
        // Each round asks for more, or a cloud would eat its way along a front.
        for (int round = 1; round <= RIM_ROUNDS; round++) {
            tests.flagRims(round, SUSPECT * Math.max(round - 1, round * pixelKm / FRINGE_KM - 1));
        }
        return tests.beside;
    }

    private void noteCloud() {
        Rasters.forEachRow(height, () -> new boolean[width + 2], (columns, row) -> {
            noteColumns(row, columns);
            for (int column = 0, pixel = row * width; column < width; column++, pixel++) {
                beside[pixel] = columns[column] || columns[column + 1] || columns[column + 2];
                clear[pixel] = (flags[pixel] & NO_CLEAR_SEA) == 0 ? t11[pixel] : Float.NaN;
            }
            System.arraycopy(beside, row * width, untested, row * width, width);
        });
    }

    /** Which columns have cloud in a row or its two neighbours, after one of margin. */
    private void noteColumns(int row, boolean[] columns) {
        int above = Math.max(0, row - 1) * width;
        int below = Math.min(height - 1, row + 1) * width;
        for (int column = 0; column < width; column++) {
            columns[column + 1] = isCloud(row * width + column) || isCloud(above + column) || isCloud(below + column);
        }
    }

    /** Takes in what the last test has found. Cores may mark the same neighbour, but only ever alike. */
    private void flagFound() {
        Rasters.forEachRow(height, row -> {
            for (int column : found[row]) {
                flags[row * width + column] |= PixelFlag.BROKEN_CLOUD.mask;
                clear[row * width + column] = Float.NaN;
                markAround(column, row);
            }
        });
    }

    private void markAround(int column, int row) {
        for (int line = Math.max(0, row - 1); line <= Math.min(height - 1, row + 1); line++) {
            mark(line * width + Math.max(0, column - 1));
            mark(line * width + column);
            mark(line * width + Math.min(width - 1, column + 1));
        }
    }

    private void mark(int pixel) {
        beside[pixel] = true;
        untested[pixel] = true;
    }

    /** By day even a trace of cloud shines at 4 um, so an uneven pixel that does not shine is a front. */
    private boolean isPlainlySea(int pixel) {
        return suspicion[pixel] < SUSPECT && ThresholdTests.seesCloudAt4umByDay(seen, pixel);
    }

    private boolean isCloud(int pixel) {
        return (flags[pixel] & PixelFlag.CLOUD) != 0 && (flags[pixel] & PixelFlag.LAND.mask) == 0;
    }

    private void flagSpotsAndBrokenCloud() {
        float[] spots = limits.spot().byElevations();
        char[] elevations = light.elevations();
        Rasters.forEachRow(height, () -> new RowExtremes(t11, width), (extremes, row) -> {
            extremes.read(row);
            Prefetch.range(clear, Math.max(0, row - 1) * width, Math.min(height, row + 2) * width);
            Prefetch.range(suspicion, row * width, (row + 1) * width);
            IntStream.Builder columns = IntStream.builder();
            for (int column = 0, pixel = row * width; column < width; column++, pixel++) {
                double spot = spots[elevations[pixel]];
                if (!Float.isNaN(clear[pixel])
                        && !(extremes.most[column] <= clear[pixel] + spot)
                        && isSpotOrBroken(column, row, spot)) {
                    columns.add(column);
                }
            }
            found[row] = columns.build().toArray();
        });
        flagFound();
    }

    private boolean isSpotOrBroken(int column, int row, double spot) {
        int pixel = row * width + column;
        if (isPlainlySea(pixel) || !Neighbourhood.exceeds(clear, width, column, row, clear[pixel] + spot)) {
            return false;
        }
        float[] around = new float[9];
        return Rasters.median(around, Neighbourhood.gather(clear, width, column, row, 1, around)) - clear[pixel] > spot
                || roughnessAlong(clear, column, row) > light.limit(limits.broken(), pixel);
    }

    /** The gradient in the direction in which the image varies least, beyond what a front would show. */
    private double roughnessAlong(float[] values, int column, int row) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        int count = 0;
        for (int line = Math.max(1, row - 1); line <= Math.min(height - 2, row + 1); line++) {
            for (int at = line * width + Math.max(1, column - 1);
                    at <= line * width + Math.min(width - 2, column + 1);
                    at++) {
                double x = (values[at + 1] - values[at - 1]) / 2;
                double y = (values[at + width] - values[at - width]) / 2;
                if (!Double.isNaN(x + y)) {
                    xx += x * x;
                    xy += x * y;
                    yy += y * y;
                    count++;
                }
            }
        }
        double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        return Math.sqrt(Math.max(0, (xx + yy) / 2 - spread) / count)
                - FRONT_LEAK * Math.sqrt(((xx + yy) / 2 + spread) / count);
    }

    /** Beside cloud, being colder than the clear neighbours, or having suspect channels, is a second sign of it. */
    private void flagRims(int round, double suspect) {
        Rasters.forEachRow(height, () -> new float[9], (around, row) -> {
            Prefetch.range(clear, Math.max(0, row - 1) * width, Math.min(height, row + 2) * width);
            Prefetch.range(suspicion, row * width, (row + 1) * width);
            Prefetch.range(light.elevations(), row * width, (row + 1) * width);
            IntStream.Builder columns = IntStream.builder();
            for (int column = 0, pixel = row * width; column < width; column++, pixel++) {
                if (untested[pixel]
                        && !Float.isNaN(clear[pixel])
                        && (suspicion[pixel] > suspect || isColdRim(column, row, round, around))) {
                    columns.add(column);
                }
            }
            Arrays.fill(untested, row * width, (row + 1) * width, false);
            found[row] = columns.build().toArray();
        });
        flagFound();
    }

    private boolean isColdRim(int column, int row, int round, float[] around) {
        int pixel = row * width + column;
        int count = Neighbourhood.gather(clear, width, column, row, 1, around);
        double warmer = clear[pixel] + round * light.limit(limits.rim(), pixel);
        boolean colder = false;
        for (int i = 0; i < count && !colder; i++) {
            colder = around[i] > warmer;
        }
        return count <= 3 || (colder && (round == 1 || !isPlainlySea(pixel)));
    }
}
