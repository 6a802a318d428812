package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.current.image.WaterImage;
import java.time.Instant;

/**
 * An image on a tile with its noise smoothed, and its gradient, to be read between cells. The fit reads dozens of images
 * at each step and waits mostly for memory, so they are held in 16 bits.
 */
final class SmoothImage {
    private static final int PARTS = 3;
    private static final double NOISE_KM = 1.6;
    private static final double FEWEST_NOISE_CELLS = 0.5;
    private static final float STEP_KELVIN = 0.002f;

    /** When it saw each traced node, from the centre time. */
    final float[] seconds;

    private final int width;
    private final int height;

    /** For each cell, in steps: the temperature, then its slope along columns and along rows. */
    private final short[] parts;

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
        parts = new short[PARTS * sst.length];
        whole = new byte[sst.length];
        for (int row = 1; row < height - 1; row++) {
            differentiate(sst, row);
        }
        for (int row = 1; row < height - 1; row++) {
            joinSquares(row);
        }
        int step = 2 * tile.stride();
        int wide = tile.tracedWide();
        seconds = new float[wide * tile.tracedHigh()];
        for (int y = 0; y < seconds.length / wide; y++) {
            for (int x = 0; x < wide; x++) {
                seconds[y * wide + x] =
                        (float) source.secondsFrom(centre, tile.firstColumn() + x * step, tile.firstRow() + y * step);
            }
        }
    }

    private void differentiate(float[] sst, int row) {
        for (int cell = row * width + 1; cell < (row + 1) * width - 1; cell++) {
            if (!Float.isNaN(sst[cell])) {
                float across = slope(sst, cell, 1);
                float along = slope(sst, cell, width);
                whole[cell] = (byte) (Float.isNaN(across + along) ? 0 : 1);
                parts[PARTS * cell] = steps(sst[cell]);
                parts[PARTS * cell + 1] = steps(across);
                parts[PARTS * cell + 2] = steps(along);
            }
        }
    }

    private static short steps(float kelvin) {
        return (short) Math.round(kelvin * (1 / STEP_KELVIN));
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

    boolean isEmpty() {
        return empty;
    }

    /** 1, or 0 in a gap or off the tile: a number, because branching on broken cloud is slow. */
    int clear(float column, float row) {
        int x = (int) column;
        int y = (int) row;
        // The cells at the edge are never whole, so places just outside may be rounded toward them.
        return x >= 0 && y >= 0 && x < width && y < height ? whole[y * width + x] : 0;
    }

    /** Writes the three parts at a clear place. */
    void read(float column, float row, float[] into, int at) {
        int x = (int) column;
        int y = (int) row;
        int first = PARTS * (y * width + x);
        int right = (int) ((column - x) * 128 + 0.5f);
        int up = (int) ((row - y) * 128 + 0.5f);
        into[at] = blend(first, right, up);
        into[at + 1] = blend(first + 1, right, up);
        into[at + 2] = blend(first + 2, right, up);
    }

    /** The shares are in 128ths. */
    private float blend(int first, int right, int up) {
        int above = first + PARTS * width;
        int lower = (128 - right) * parts[first] + right * parts[first + PARTS];
        int upper = (128 - right) * parts[above] + right * parts[above + PARTS];
        return ((128 - up) * lower + up * upper) * (STEP_KELVIN / 128 / 128);
    }
}
