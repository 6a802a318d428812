package io.seamark.current.marker;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.image.WaterImage;

/**
 * An image's small-scale contrasts, carried along a first estimate of the flow to the middle of a pair. That
 * undoes the turning and shearing which rigid patches cannot follow.
 */
record CarriedImage(int width, int height, float[] contrast) {
    private static final double NOISE_SIGMA_CELLS = 0.8;
    private static final int TRACED_EVERY = 4;

    static CarriedImage of(WaterImage image, Guide guide, double middleSeconds, int patchReach) {
        int width = image.width();
        int height = image.height();
        float[] smooth = Gaussian.smooth(image.sst(), width, NOISE_SIGMA_CELLS);
        int wide = (width - 1) / TRACED_EVERY + 2;
        int high = (height - 1) / TRACED_EVERY + 2;
        float[] columns = new float[wide * high];
        float[] rows = new float[columns.length];
        Rasters.forEachRow(high, y -> {
            for (int x = 0; x < wide; x++) {
                double[] place = {x * TRACED_EVERY, y * TRACED_EVERY};
                guide.drift()
                        .move(
                                place,
                                middleSeconds,
                                image.secondsFrom(guide.time(), x * TRACED_EVERY, y * TRACED_EVERY));
                columns[y * wide + x] = (float) place[0];
                rows[y * wide + x] = (float) place[1];
            }
        });
        float[] carried = new float[smooth.length];
        Rasters.forEachRow(height, row -> {
            for (int column = 0; column < width; column++) {
                double x = (double) column / TRACED_EVERY;
                double y = (double) row / TRACED_EVERY;
                carried[row * width + column] = Sampling.bilinear(
                        smooth, width, Sampling.bilinear(columns, wide, x, y), Sampling.bilinear(rows, wide, x, y));
            }
        });
        // Without what is larger than a patch, a broad slope cannot make every shift look alike.
        float[] background = Gaussian.smooth(carried, width, patchReach / 2.0);
        for (int cell = 0; cell < carried.length; cell++) {
            carried[cell] -= background[cell];
        }
        return new CarriedImage(width, height, carried);
    }
}
