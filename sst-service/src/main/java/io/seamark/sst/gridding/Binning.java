package io.seamark.sst.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import java.util.Arrays;

/** The pixels whose centres fall in each cell, of which only those of the cell's best quality count. */
final class Binning {
    private static final int NONE = -1;

    private final int[] cellOfPixel;
    private final int[] counts;
    private final int[] best;
    private final float[] quality;

    Binning(Grid grid, PlacedPixels pixels, Layers layers) {
        int width = grid.width();
        int height = grid.height();
        quality = layers.get(Layer.QUALITY);
        cellOfPixel = new int[layers.size()];
        counts = new int[width * height];
        best = new int[counts.length];
        Arrays.fill(cellOfPixel, NONE);
        Arrays.fill(best, NONE);
        for (int pixel = 0; pixel < cellOfPixel.length; pixel++) {
            double column = pixels.column[pixel] + 0.5;
            double row = pixels.row[pixel] + 0.5;
            if (column >= 0 && column < width && row >= 0 && row < height) {
                int cell = ((int) row) * width + (int) column;
                cellOfPixel[pixel] = cell;
                counts[cell]++;
                if (best[cell] == NONE || quality[pixel] > quality[best[cell]]) {
                    best[cell] = pixel;
                }
            }
        }
    }

    int count(int cell) {
        return counts[cell];
    }

    float[] means(float[] source) {
        double[] sums = new double[counts.length];
        int[] used = new int[counts.length];
        for (int pixel = 0; pixel < source.length; pixel++) {
            int cell = cellOfPixel[pixel];
            if (cell != NONE && quality[pixel] == quality[best[cell]] && !Float.isNaN(source[pixel])) {
                sums[cell] += source[pixel];
                used[cell]++;
            }
        }
        float[] means = new float[counts.length];
        for (int cell = 0; cell < means.length; cell++) {
            means[cell] = (float) (sums[cell] / used[cell]);
        }
        return means;
    }

    /** The value of one of the best pixels, for layers that must not be averaged. */
    float[] samples(float[] source) {
        float[] samples = new float[counts.length];
        for (int cell = 0; cell < samples.length; cell++) {
            samples[cell] = best[cell] == NONE ? Float.NaN : source[best[cell]];
        }
        return samples;
    }
}
