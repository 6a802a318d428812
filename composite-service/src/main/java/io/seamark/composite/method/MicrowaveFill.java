package io.seamark.composite.method;

import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Inpainting;

/**
 * Fills what cloud hid for the whole window with microwave SST. Its difference from the infrared map is carried
 * smoothly in from the edge of each gap, so that the two meet without a step.
 */
public final class MicrowaveFill {
    /** About half a microwave footprint. It also smooths the edges of swaths. */
    private static final double SMOOTHING_KM = 15;

    private MicrowaveFill() {}

    public static Composite apply(Grid grid, Composite infrared, Composite microwave) {
        float[] smooth = Gaussian.smooth(microwave.sst(), grid.width(), SMOOTHING_KM / grid.typicalCellKm());
        float[] difference = new float[smooth.length];
        for (int cell = 0; cell < smooth.length; cell++) {
            difference[cell] = infrared.sst()[cell] - smooth[cell];
        }
        float[] carried = Inpainting.fill(difference, grid.width());
        Composite filled = infrared.copy();
        for (int cell = 0; cell < smooth.length; cell++) {
            if (Float.isNaN(infrared.sst()[cell]) && !Float.isNaN(smooth[cell])) {
                filled.sst()[cell] = smooth[cell] + carried[cell];
                filled.count()[cell] = microwave.count()[cell];
                filled.spread()[cell] = microwave.spread()[cell];
                filled.age()[cell] = microwave.age()[cell];
                filled.source()[cell] = microwave.source()[cell];
            }
        }
        return filled;
    }
}
