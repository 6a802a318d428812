package io.seamark.composite.nowcast;

import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;

/** How steep a map without gaps is. */
final class Gradients {
    private static final double AROUND_KM = 8;

    private Gradients() {}

    /** The mean square around each cell, in (K/km) squared. */
    static float[] squaredAround(Grid grid, float[] kelvin) {
        int width = grid.width();
        int height = grid.height();
        float[] squares = new float[kelvin.length];
        Rasters.forEachRow(height, row -> {
            int below = Math.max(0, row - 1);
            int above = Math.min(height - 1, row + 1);
            float perWidth = (float) (500 / grid.cellWidthM(row));
            float perHeight = (float) (500 / grid.cellHeightM(row));
            for (int column = 0; column < width; column++) {
                float east = perWidth
                        * (kelvin[row * width + Math.min(width - 1, column + 1)]
                                - kelvin[row * width + Math.max(0, column - 1)]);
                float north = perHeight * (kelvin[above * width + column] - kelvin[below * width + column]);
                squares[row * width + column] = east * east + north * north;
            }
        });
        return Gaussian.smoothWhole(squares, width, AROUND_KM / grid.typicalCellKm());
    }
}
