package io.seamark.common.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import java.util.Arrays;

/** The pixels whose centres fall in each cell, of which only those of the cell's best quality count. */
final class Binning {
    static final int NONE = -1;

    /** For each cell, the first of its best pixels. */
    final int[] best;

    private final int[] cellOfPixel;

    /** No higher than the type allows. */
    private final byte[] counts;

    private final float[] quality;

    Binning(Grid grid, PlacedPixels pixels, Layers layers) {
        int width = grid.width();
        int height = grid.height();
        quality = layers.get(Layer.QUALITY);
        cellOfPixel = new int[layers.size()];
        counts = new byte[width * height];
        best = new int[counts.length];
        Arrays.fill(best, NONE);
        for (int pixel = 0; pixel < cellOfPixel.length; pixel++) {
            double column = pixels.column[pixel] + 0.5;
            double row = pixels.row[pixel] + 0.5;
            int cell = column >= 0 && column < width && row >= 0 && row < height
                    ? ((int) row) * width + (int) column
                    : NONE;
            cellOfPixel[pixel] = cell;
            if (cell != NONE) {
                counts[cell] = (byte) Math.min(Byte.MAX_VALUE, counts[cell] + 1);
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
        float[] means = new float[counts.length];
        int[] used = new int[counts.length];
        for (int pixel = 0; pixel < source.length; pixel++) {
            int cell = cellOfPixel[pixel];
            if (cell != NONE && !Float.isNaN(source[pixel]) && quality[pixel] == quality[best[cell]]) {
                // A running mean, since the sum of many temperatures would outgrow a float's digits.
                means[cell] += (source[pixel] - means[cell]) / ++used[cell];
            }
        }
        for (int cell = 0; cell < means.length; cell++) {
            means[cell] = used[cell] == 0 ? Float.NaN : means[cell];
        }
        return means;
    }
}
