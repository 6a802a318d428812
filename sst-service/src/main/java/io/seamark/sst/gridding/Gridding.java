package io.seamark.sst.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;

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
        Layers map = new Layers(grid.size());
        for (Layer layer : swath.layers().present()) {
            float[] source = swath.layers().get(layer);
            boolean continuous = layer == Layer.SST || layer == Layer.SSES_BIAS;
            float[] values = continuous ? bins.means(source) : bins.samples(source);
            for (int cell = 0; cell < values.length; cell++) {
                if (mesh.covers(cell)) {
                    values[cell] = continuous ? mesh.between(source, cell) : source[mesh.nearest(cell)];
                }
            }
            map.put(layer, values);
        }
        return map;
    }
}
