package io.seamark.current.marker;

import io.seamark.common.flow.Parcels;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.image.WaterImage;

/**
 * An image's small-scale contrasts, carried along a first estimate of the flow to the middle of a pair. That
 * undoes the turning and shearing which rigid patches cannot follow.
 */
final class CarriedImage {
    private static final double NOISE_SIGMA_CELLS = 0.8;
    private static final int TRACED_EVERY = 4;

    private CarriedImage() {}

    static Contrasts of(WaterImage image, Guide guide, double middleSeconds, int patchReach) {
        int width = image.width();
        int height = image.height();
        float[] smooth = Gaussian.smooth(image.crop(0, 0, width, height), width, NOISE_SIGMA_CELLS);
        int wide = (width - 1) / TRACED_EVERY + 2;
        float[][] columns = new float[(height - 1) / TRACED_EVERY + 2][];
        float[][] rows = new float[columns.length][];
        Rasters.forEachRow(columns.length, () -> new float[wide], (seen, y) -> {
            for (int x = 0; x < seen.length; x++) {

                seen[x] = (float) image.secondsFrom(guide.time(), x * TRACED_EVERY, y * TRACED_EVERY);
            }
            Parcels water = Parcels.alongRow(guide.drift(), y * TRACED_EVERY, TRACED_EVERY, wide, middleSeconds);
            water.moveTo(seen);
            columns[y] = water.columns;
            rows[y] = water.rows;
        });
        float[] carried = new float[smooth.length];
        Rasters.forEachRow(height, () -> new float[2][TRACED_EVERY * wide], (places, row) -> {
            between(columns, row, places[0]);
            between(rows, row, places[1]);
            for (int column = 0; column < width; column++) {
                carried[row * width + column] = Sampling.bilinear(smooth, width, places[0][column], places[1][column]);
            }
        });
        // Without what is larger than a patch, a broad slope cannot make every shift look alike.
        float[] contrast = Gaussian.smooth(carried, width, patchReach / 2.0);
        for (int cell = 0; cell < carried.length; cell++) {
            contrast[cell] = carried[cell] - contrast[cell];
        }
        return new Contrasts(width, contrast);
    }

    private static void between(float[][] traced, int row, float[] into) {
        float[] below = traced[row / TRACED_EVERY];
        float[] above = traced[row / TRACED_EVERY + 1];
        float up = (float) (row % TRACED_EVERY) / TRACED_EVERY;
        for (int x = 0; x < below.length - 1; x++) {
            float left = below[x] + up * (above[x] - below[x]);
            float step = (below[x + 1] + up * (above[x + 1] - below[x + 1]) - left) / TRACED_EVERY;
            for (int i = 0; i < TRACED_EVERY; i++) {
                into[TRACED_EVERY * x + i] = left + i * step;
            }
        }
    }
}
