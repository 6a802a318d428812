package io.seamark.eddy.search;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.raster.Sampling;

/** The cells around a place, addressed in metres east and north of it. */
final class Surroundings {
    static final int OUTSIDE = -1;

    private final int width;
    private final int height;
    private final double column;
    private final double row;
    private final double columnsPerMetre;
    private final double rowsPerMetre;

    Surroundings(Grid grid, Position centre) {
        width = grid.width();
        height = grid.height();
        column = grid.column(centre.lon());
        row = grid.row(centre.lat());
        columnsPerMetre = 1 / grid.cellWidthM(row);
        rowsPerMetre = 1 / grid.cellHeightM(row);
    }

    int cell(double eastM, double northM) {
        double x = column + eastM * columnsPerMetre + 0.5;
        double y = row + northM * rowsPerMetre + 0.5;
        return x >= 0 && y >= 0 && x < width && y < height ? ((int) y) * width + (int) x : OUTSIDE;
    }

    float between(float[] map, double eastM, double northM) {
        return Sampling.bilinear(map, width, column + eastM * columnsPerMetre, row + northM * rowsPerMetre);
    }

    float value(float[] map, double eastM, double northM) {
        int cell = cell(eastM, northM);
        return cell == OUTSIDE ? Float.NaN : map[cell];
    }
}
