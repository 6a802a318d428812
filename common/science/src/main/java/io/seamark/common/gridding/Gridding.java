package io.seamark.common.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Puts a swath on a grid. A cell that holds several pixels gets the mean of the best of them. Any other is
 * interpolated between the pixels around it, so that large pixels leave no holes and make no steps.
 */
public final class Gridding {

    private static final int STRIP_ROWS = 32;

    private Gridding() {}

    public static Layers onto(Grid grid, Swath swath) {
        PixelRuns runs = new PixelRuns(grid, new PlacedPixels(grid, swath), swath);
        Layers map = new Layers(grid.size());
        Iterator<float[]> blank = Rasters.listOf(swath.layers().present().size(), layer -> new float[grid.size()])
                .iterator();
        swath.layers().present().forEach(layer -> map.put(layer, blank.next()));
        // A strip's mesh stays in the processor's cache while all layers are read through it.
        Rasters.forEachBand(grid.height(), STRIP_ROWS, (firstRow, endRow) -> {
            Binning bins = new Binning(runs, firstRow, endRow);
            Interpolation mesh = new Interpolation(runs, firstRow, endRow, bins);
            fill(map, firstRow * grid.width(), endRow * grid.width(), swath.layers(), bins, mesh);
        });
        return map;
    }

    /** The other layers take the value of one pixel, since they must not be averaged. */
    private static boolean isContinuous(Layer layer) {
        return layer == Layer.SST || layer == Layer.SSES_BIAS;
    }

    private static void fill(Layers map, int first, int end, Layers pixels, Binning bins, Interpolation mesh) {
        int[] sampled = new int[end - first];
        boolean anyBinned = false;
        for (int cell = first; cell < end; cell++) {
            sampled[cell - first] = mesh.covers(cell) ? mesh.nearest(cell) : bins.best(cell);
            anyBinned |= !mesh.covers(cell) && sampled[cell - first] != Binning.NONE;
        }
        for (Layer layer : pixels.present()) {
            if (isContinuous(layer)) {
                Arrays.fill(map.get(layer), first, end, Float.NaN);
                if (anyBinned) {
                    bins.average(pixels.get(layer), map.get(layer));
                }
                blend(pixels.get(layer), mesh, map.get(layer), first, end);
            } else {
                sample(pixels.get(layer), sampled, map.get(layer), first);
            }
        }
    }

    private static void blend(float[] source, Interpolation mesh, float[] values, int first, int end) {
        for (int cell = first; cell < end; cell++) {
            if (mesh.covers(cell)) {
                values[cell] = mesh.between(source, cell);
            }
        }
    }

    private static void sample(float[] source, int[] pixels, float[] values, int first) {
        for (int i = 0; i < pixels.length; i++) {
            values[first + i] = pixels[i] == Binning.NONE ? Float.NaN : source[pixels[i]];
        }
    }
}
