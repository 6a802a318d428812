package io.seamark.common.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

/**
 * Puts a swath on a grid. A cell that holds several pixels gets the mean of the best of them. Any other is
 * interpolated between the pixels around it, so that large pixels leave no holes and make no steps.
 */
public final class Gridding {
    private static final int ENOUGH_TO_AVERAGE = 3;

    private Gridding() {}

    public static Layers onto(Grid grid, Swath swath) {
        PlacedPixels pixels = new PlacedPixels(grid, swath);
        Binning bins = new Binning(grid, pixels, swath.layers());
        Interpolation mesh = new Interpolation(grid, pixels, swath, cell -> bins.count(cell) < ENOUGH_TO_AVERAGE);
        int[] sampled = new int[grid.size()];
        Rasters.forEachBand(sampled.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int cell = first; cell < end; cell++) {
                sampled[cell] = mesh.covers(cell) ? mesh.nearest(cell) : bins.best[cell];
            }
        });
        Layers map = new Layers(sampled.length);
        for (Layer layer : swath.layers().present()) {
            float[] source = swath.layers().get(layer);
            boolean continuous = layer == Layer.SST || layer == Layer.SSES_BIAS;
            map.put(layer, continuous ? blended(source, bins, mesh) : samples(source, sampled));
        }
        return map;
    }

    private static float[] blended(float[] source, Binning bins, Interpolation mesh) {
        float[] values = bins.means(source);
        Rasters.forEachBand(values.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int cell = first; cell < end; cell++) {
                if (mesh.covers(cell)) {
                    values[cell] = mesh.between(source, cell);
                }
            }
        });
        return values;
    }

    /** The value of one pixel, for layers that must not be averaged. */
    private static float[] samples(float[] source, int[] pixels) {
        float[] values = new float[pixels.length];
        Rasters.forEachBand(values.length, Rasters.BAND_CELLS, (first, end) -> {
            for (int cell = first; cell < end; cell++) {
                values[cell] = pixels[cell] == Binning.NONE ? Float.NaN : source[pixels[cell]];
            }
        });
        return values;
    }
}
