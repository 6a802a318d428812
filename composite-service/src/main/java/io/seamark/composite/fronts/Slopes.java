package io.seamark.composite.fronts;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.raster.Distances;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;

/** A composite, smoothed and with its gaps bridged, and its gradient. */
final class Slopes {
    /** The gradient at a place, in K/km. */
    record Slope(double east, double north) {
        double size() {
            return Math.sqrt(east * east + north * north);
        }
    }

    private static final double SMOOTHING_KM = 4;
    /** A line may run this far into a gap, since many cloud masks take a sharp front itself for cloud. */
    private static final double INTO_GAP_KM = 14;

    final Grid grid;
    private final int width;
    private final int height;
    private final float[] kelvin;
    private final float[] east;
    private final float[] north;
    private final float[] cellsFromValue;
    private final boolean[] land;
    private final double cellsIntoGap;

    Slopes(Grid grid, float[] sst) {
        this.grid = grid;
        width = grid.width();
        height = grid.height();
        double cellKm = grid.typicalCellKm();
        kelvin = Gaussian.smoothWhole(Inpainting.fill(sst, width), width, Math.max(1, SMOOTHING_KM / cellKm));
        cellsFromValue = Distances.to(sst.length, width, cell -> !Float.isNaN(sst[cell]));
        cellsIntoGap = INTO_GAP_KM / cellKm;
        land = LandMask.on(grid);
        east = new float[sst.length];
        north = new float[sst.length];
        Rasters.forEachRow(height - 2, line -> {
            float perWidth = (float) (500 / grid.cellWidthM(line + 1.0));
            float perHeight = (float) (500 / grid.cellHeightM(line + 1.0));
            for (int cell = (line + 1) * width + 1; cell < (line + 2) * width - 1; cell++) {
                east[cell] = perWidth * (kelvin[cell + 1] - kelvin[cell - 1]);
                north[cell] = perHeight * (kelvin[cell + width] - kelvin[cell - width]);
            }
        });
    }

    /** The least distance that the map resolves. */
    double resolvedKm() {
        return Math.max(SMOOTHING_KM, grid.typicalCellKm());
    }

    double size(int cell) {
        return Math.sqrt(east[cell] * east[cell] + north[cell] * north[cell]);
    }

    int cell(Position place) {
        return Sampling.nearest(width, height, (float) grid.column(place.lon()), (float) grid.row(place.lat()));
    }

    boolean isSeen(int cell) {
        return !land[cell] && cellsFromValue[cell] <= cellsIntoGap;
    }

    double kmIntoGap(Position place) {
        return cellsFromValue[cell(place)] * grid.typicalCellKm();
    }

    /** NaN off the grid. */
    Slope at(Position place) {
        double column = grid.column(place.lon());
        double row = grid.row(place.lat());
        return new Slope(Sampling.bilinear(east, width, column, row), Sampling.bilinear(north, width, column, row));
    }

    /** NaN off the grid. */
    double kelvin(Position place) {
        return Sampling.bilinear(kelvin, width, grid.column(place.lon()), grid.row(place.lat()));
    }
}
