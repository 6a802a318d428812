package io.seamark.sst.navigation;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Neighbourhood;

/** How much of each pixel is land. */
public final class LandShare {
    private static final int SAMPLES = 4;

    private LandShare() {}

    /** From 0 to 1; NaN for a pixel without a place. */
    public static float[] of(Swath swath) {
        int width = swath.width();
        float[] centres = new float[swath.lon().length];
        Rasters.forEachRow(swath.height(), row -> {
            for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
                centres[pixel] = Float.isNaN(swath.lat()[pixel])
                        ? Float.NaN
                        : LandMask.isLand(swath.lon()[pixel], swath.lat()[pixel]) ? 1 : 0;
            }
        });
        float[] shares = centres.clone();
        Rasters.forEachRow(swath.height(), row -> {
            float[] around = new float[9];
            for (int column = 0; column < width; column++) {
                int count = Neighbourhood.gather(centres, width, column, row, 1, around);
                if (count > 0
                        && Neighbourhood.max(around, count) > Neighbourhood.min(around, count)
                        && !Float.isNaN(centres[row * width + column])) {
                    shares[row * width + column] = sampled(swath, column, row);
                }
            }
        });
        return shares;
    }

    private static float sampled(Swath swath, int column, int row) {
        float land = 0;
        for (int j = 0; j < SAMPLES; j++) {
            for (int i = 0; i < SAMPLES; i++) {
                Position place =
                        Shift.placeAt(swath, column + (i + 0.5) / SAMPLES - 0.5, row + (j + 0.5) / SAMPLES - 0.5);
                land += !Double.isNaN(place.lat()) && LandMask.isLand(place.lon(), place.lat()) ? 1 : 0;
            }
        }
        return land / (SAMPLES * SAMPLES);
    }
}
