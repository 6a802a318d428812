package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Prefetch;
import io.seamark.common.raster.Rasters;
import io.seamark.current.image.WaterImage;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * An image on a tile with its noise smoothed, and its gradient, to be read between cells. The fit reads dozens of images
 * at each step and waits mostly for memory, so they are held in 16 bits.
 */
final class SmoothImage {
    /** What {@link #read} gives for each place: kelvin and kelvin a cell, and a weight from 1 to 0 in a gap. */
    record Samples(float[] temperature, float[] across, float[] along, float[] weight) {}

    /** Where each part lies in a cell's 64 bits. */
    private static final int TEMPERATURE = 0;

    private static final int ACROSS = 16;
    private static final int ALONG = 32;
    private static final int WEIGHT = 48;

    /** Parts are counted from this, so that none is negative and two can be interpolated in one multiplication. */
    private static final int ZERO = 1 << 15;

    private static final long ALL_ZERO = 0x8000_8000_8000_8000L;
    private static final long ALTERNATE_PARTS = 0x0000_ffff_0000_ffffL;

    /** Places are rounded to this fraction of a cell. */
    private static final int SHARES = 128;

    private static final double NOISE_KM = 1.6;
    private static final double FEWEST_NOISE_CELLS = 0.5;
    private static final float STEP_KELVIN = 0.002f;

    /** Its time in days from the window's centre, and when it saw each traced node. */
    final double day;

    final float[] days;
    final double earliestDay;
    final double latestDay;

    private final int width;
    private final int height;

    /** For each cell, in steps: the temperature, its slope along columns and along rows, and its weight. */
    private final long[] parts;

    /** 1 if a cell, the next and the two above them all have their parts. */
    private final byte[] whole;

    private boolean empty = true;

    SmoothImage(Tile tile, WaterImage source, Instant centre) {
        width = tile.width();
        height = tile.height();
        float[] sst = Gaussian.smooth(
                source.crop(tile.firstColumn(), tile.firstRow(), width, height),
                width,
                Math.max(FEWEST_NOISE_CELLS, NOISE_KM / tile.grid().typicalCellKm()));
        parts = new long[sst.length];
        Arrays.fill(parts, ALL_ZERO);
        whole = new byte[sst.length];
        for (int row = 1; row < height - 1; row++) {
            differentiate(sst, row);
        }
        for (int row = 1; row < height - 1; row++) {
            joinSquares(row);
        }
        // The weight fades toward a gap, so that the cost does not jump as a sample enters one.
        for (int cell = width + 1; cell < whole.length; cell++) {
            add(cell, WEIGHT, whole[cell] & whole[cell - 1] & whole[cell - width] & whole[cell - width - 1]);
        }
        int step = 2 * tile.stride();
        int wide = tile.tracedWide();
        day = Duration.between(centre, source.time()).toSeconds() / Rates.DAY_SECONDS;
        days = Rasters.of(
                wide * tile.tracedHigh(),
                node -> source.secondsFrom(
                                centre, tile.firstColumn() + node % wide * step, tile.firstRow() + node / wide * step)
                        / Rates.DAY_SECONDS);
        DoubleSummaryStatistics times =
                IntStream.range(0, days.length).mapToDouble(node -> days[node]).summaryStatistics();
        earliestDay = times.getMin();
        latestDay = times.getMax();
    }

    private void differentiate(float[] sst, int row) {
        for (int cell = row * width + 1; cell < (row + 1) * width - 1; cell++) {
            if (!Float.isNaN(sst[cell])) {
                float across = slope(sst, cell, 1);
                float along = slope(sst, cell, width);
                whole[cell] = (byte) (Float.isNaN(across + along) ? 0 : 1);
                add(cell, TEMPERATURE, sst[cell]);
                add(cell, ACROSS, across);
                add(cell, ALONG, along);
            }
        }
    }

    private void add(int cell, int part, float kelvin) {
        parts[cell] += (long) Math.round(kelvin * (1 / STEP_KELVIN)) << part;
    }

    private static float slope(float[] sst, int cell, int step) {
        float before = sst[cell - step];
        float after = sst[cell + step];
        return Float.isNaN(before) ? after - sst[cell] : Float.isNaN(after) ? sst[cell] - before : (after - before) / 2;
    }

    private void joinSquares(int row) {
        int any = 0;
        for (int cell = row * width; cell < (row + 1) * width - 1; cell++) {
            whole[cell] &= (byte) (whole[cell + 1] & whole[cell + width] & whole[cell + width + 1]);
            any |= whole[cell];
        }
        empty &= any == 0;
    }

    /** Takes a map without gaps from the temperatures, and its slopes from theirs. */
    void subtract(float[] kelvin) {
        for (int cell = width; cell < kelvin.length - width; cell++) {
            add(cell, TEMPERATURE, -kelvin[cell]);
            add(cell, ACROSS, -slope(kelvin, cell, 1));
            add(cell, ALONG, -slope(kelvin, cell, width));
        }
    }

    boolean isEmpty() {
        return empty;
    }

    boolean isClear(float column, float row) {
        int x = (int) column;
        int y = (int) row;
        // The cells at the edge are never whole, so places just outside may be rounded toward them.
        return x >= 0 && y >= 0 && x < width && y < height && whole[y * width + x] != 0;
    }

    /** At a clear cell. */
    float temperature(int column, int row) {
        return part(column, row, TEMPERATURE);
    }

    /** In kelvin a cell, at a clear cell. */
    float across(int column, int row) {
        return part(column, row, ACROSS);
    }

    float along(int column, int row) {
        return part(column, row, ALONG);
    }

    private float part(int column, int row, int part) {
        return ((char) (parts[row * width + column] >>> part) - ZERO) * STEP_KELVIN;
    }

    /** Readies the rows from the first up to but excluding the end for reading. */
    void prefetch(int firstRow, int endRow) {
        Prefetch.range(parts, Math.min(height, firstRow) * width, Math.min(height, endRow) * width);
        Prefetch.range(whole, Math.min(height, firstRow) * width, Math.min(height, endRow) * width);
    }

    /** Interpolates at some places, into the samples from the first on. Those in a gap are left as they are. */
    void read(float[] columns, float[] rows, Samples into, int first) {
        for (int i = 0; i < columns.length; i++) {
            if (isClear(columns[i], rows[i])) {
                int x = (int) columns[i];
                int y = (int) rows[i];
                int right = (int) ((columns[i] - x) * SHARES + 0.5f);
                int up = (int) ((rows[i] - y) * SHARES + 0.5f);
                long even = between(y * width + x, TEMPERATURE, right, up);
                long odd = between(y * width + x, ACROSS, right, up);
                into.temperature[first + i] = kelvin(even);
                into.along[first + i] = kelvin(even >>> Integer.SIZE);
                into.across[first + i] = kelvin(odd);
                into.weight[first + i] = kelvin(odd >>> Integer.SIZE);
            }
        }
    }

    /** A part and the next but one, each in a half of the result. */
    private long between(int cell, int part, int right, int up) {
        long lower = (SHARES - right) * twoParts(cell, part) + right * twoParts(cell + 1, part);
        long upper = (SHARES - right) * twoParts(cell + width, part) + right * twoParts(cell + width + 1, part);
        return (SHARES - up) * lower + up * upper;
    }

    private long twoParts(int cell, int part) {
        return (parts[cell] >>> part) & ALTERNATE_PARTS;
    }

    private static float kelvin(long interpolated) {
        return ((int) interpolated - ZERO * SHARES * SHARES) * (STEP_KELVIN / SHARES / SHARES);
    }
}
