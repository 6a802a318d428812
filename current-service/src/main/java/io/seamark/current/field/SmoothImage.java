package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.image.WaterImage;

/** An image on a tile with its noise smoothed, and its gradient, to be read between cells. */
final class SmoothImage {
    private static final int PARTS = 3;
    private static final double NOISE_PIXELS = 0.8;

    private final int width;
    private final int height;

    /** For each cell: the temperature, then its slope along columns and along rows. */
    private final float[] parts;

    SmoothImage(Tile tile, WaterImage source) {
        width = tile.width();
        height = tile.height();
        float[] sst = Gaussian.smooth(tile.crop(source.sst()), width, NOISE_PIXELS * tile.pixel());
        parts = Rasters.empty(PARTS * sst.length);
        for (int row = 1; row < height - 1; row++) {
            for (int cell = row * width + 1; cell < (row + 1) * width - 1; cell++) {
                float across = slope(sst, cell, 1);
                float along = slope(sst, cell, width);
                parts[PARTS * cell] = Float.isNaN(across + along) ? Float.NaN : sst[cell];
                parts[PARTS * cell + 1] = across;
                parts[PARTS * cell + 2] = along;
            }
        }
    }

    private static float slope(float[] sst, int cell, int step) {
        float before = sst[cell - step];
        float after = sst[cell + step];

        return Float.isNaN(before) ? after - sst[cell] : Float.isNaN(after) ? sst[cell] - before : (after - before) / 2;
    }

    /** Fills in the three parts; false in a gap or off the tile. */
    boolean read(float column, float row, float[] into) {
        if (!(column >= 0 && row >= 0 && column < width - 1 && row < height - 1)) {
            return false;
        }
        int x = (int) column;
        int y = (int) row;
        int first = PARTS * (y * width + x);
        into[0] = Sampling.blend(parts, first, PARTS, PARTS * width, column - x, row - y);
        if (Float.isNaN(into[0])) {
            return false;
        }
        into[1] = Sampling.blend(parts, first + 1, PARTS, PARTS * width, column - x, row - y);
        into[2] = Sampling.blend(parts, first + 2, PARTS, PARTS * width, column - x, row - y);
        return true;
    }
}
