package io.seamark.current.surface;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.gridding.Field;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import java.util.stream.IntStream;

/** Integrals of a flow over its map. */
public final class Surfaces {
    /** Beyond this scale altimetry knows the heights better than the images do. */
    private static final double BROAD_KM = 50;

    private Surfaces() {}

    /** In square metres per second. */
    public static float[] streamFunction(Flow flow) {
        return integrate(flow.grid(), (cell, row) -> flow.v()[cell], (cell, row) -> -flow.u()[cell]);
    }

    /** Metres, from g grad h = -f k x V - (V . grad) V. The last term is the centrifugal force in eddies and meanders. */
    public static float[] seaLevel(Flow flow) {
        Grid grid = flow.grid();
        double[] coriolis = IntStream.range(0, grid.height())
                .mapToDouble(row -> Earth.coriolis(grid.lat(row)))
                .toArray();
        float[] uAdvection = advection(flow, flow.u());
        float[] vAdvection = advection(flow, flow.v());
        return integrate(
                grid,
                (cell, row) -> (coriolis[row] * flow.v()[cell] - uAdvection[cell]) / Earth.GRAVITY_M_S2,
                (cell, row) -> (-coriolis[row] * flow.u()[cell] - vAdvection[cell]) / Earth.GRAVITY_M_S2);
    }

    /** A sea level with its broad heights replaced by absolute ones, which are carried on to the shore. */
    public static float[] absolute(Grid grid, float[] seaLevel, Field heights) {
        float[] offset = heights.on(grid).values();
        for (int cell = 0; cell < offset.length; cell++) {
            offset[cell] -= seaLevel[cell];
        }
        if (!new Field(grid, offset).hasValues()) {
            return offset;
        }
        float[] level =
                Inpainting.fill(Gaussian.smooth(offset, grid.width(), BROAD_KM / grid.typicalCellKm()), grid.width());
        for (int cell = 0; cell < level.length; cell++) {
            level[cell] += seaLevel[cell];
        }
        return level;
    }

    private interface Slope {
        double perMetre(int cell, int row);
    }

    private static float[] integrate(Grid grid, Slope eastward, Slope northward) {
        int width = grid.width();
        float[] east = new float[grid.size()];
        float[] north = new float[east.length];
        Rasters.forEachRow(grid.height(), row -> {
            double widthM = grid.cellWidthM(row);
            double heightM = grid.cellHeightM(row);
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                east[cell] = (float) (eastward.perMetre(cell, row) * widthM);
                north[cell] = (float) (northward.perMetre(cell, row) * heightM);
            }
        });
        return SlopeIntegral.of(east, north, width);
    }

    /** Zero at the edge of the field, where it cannot be differenced. */
    private static float[] advection(Flow flow, float[] part) {
        Grid grid = flow.grid();
        int width = grid.width();
        float[] advection = new float[part.length];
        for (int row = 1; row < grid.height() - 1; row++) {
            double widthM = grid.cellWidthM(row);
            double heightM = grid.cellHeightM(row);
            for (int cell = row * width + 1; cell < (row + 1) * width - 1; cell++) {
                double rate = flow.u()[cell] * (part[cell + 1] - part[cell - 1]) / (2 * widthM)
                        + flow.v()[cell] * (part[cell + width] - part[cell - width]) / (2 * heightM);
                advection[cell] = Double.isNaN(rate) ? 0 : (float) rate;
            }
        }
        return advection;
    }
}
