package io.seamark.common.gridding;

import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

/** Each pixel's place as a fractional column and row of the grid. */
final class PlacedPixels {
    /** Places stored as floats miss the cell centres of an identical grid by up to this share of a cell. */
    private static final double SNAP_CELLS = 0.01;

    final float[] column;
    final float[] row;

    PlacedPixels(Grid grid, Swath swath) {
        column = new float[swath.lon().length];
        row = new float[column.length];
        Rasters.forEachRow(swath.height(), line -> {
            for (int pixel = line * swath.width(); pixel < (line + 1) * swath.width(); pixel++) {
                column[pixel] = snap(grid.column(swath.lon()[pixel]));
                row[pixel] = snap(grid.row(swath.lat()[pixel]));
            }
        });
    }

    private static float snap(double position) {
        return (float) (Math.abs(position - Math.rint(position)) < SNAP_CELLS ? Math.rint(position) : position);
    }
}
