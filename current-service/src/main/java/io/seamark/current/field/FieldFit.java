package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.Tide;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Blends the fitted tiles of a window into one field. */
public final class FieldFit {
    /**
     * A field, and how far altimetry or a model was believed in it.
     *
     * @param suppliedTrust from 0 to 1: the mean of the tiles
     */
    public record Fitted(CurrentField field, Tide tide, double suppliedTrust) {}

    /** A jet is worth showing with an error that would hide slow water. */
    private static final double MAX_RELATIVE_ERROR = 0.25;

    private static final double JET_M_S = 1.5;

    private final Grid grid;
    private final float[][] sums;
    private final float[] weights;

    private FieldFit(Grid grid) {
        this.grid = grid;
        sums = new float[FieldPart.values().length][grid.size()];
        weights = new float[grid.size()];
    }

    /** Takes the window's tiles in their order. */
    public static Fitted of(TiledWindow window, List<FittedTile> tiles) {
        FieldFit fit = new FieldFit(window.grid);
        DoubleSummaryStatistics trust = new DoubleSummaryStatistics();
        for (int tile = 0; tile < tiles.size(); tile++) {
            if (!tiles.get(tile).parts().isEmpty()) {
                trust.accept(tiles.get(tile).suppliedTrust());
                fit.blend(window.tiles.get(tile), tiles.get(tile).parts().toArray(float[][]::new));
            }
        }
        CurrentField field = fit.field(window.centre, window.settings.maxError());
        Tide tide = new Tide(
                fit.map(FieldPart.U_TIDE_COS),
                fit.map(FieldPart.V_TIDE_COS),
                fit.map(FieldPart.U_TIDE_SIN),
                fit.map(FieldPart.V_TIDE_SIN));
        return new Fitted(field, tide, trust.getAverage());
    }

    @SuppressWarnings("EnumOrdinal") // The order is only ever used here.
    private float[] map(FieldPart part) {
        return sums[part.ordinal()];
    }

    private void blend(Tile tile, float[][] parts) {
        int gridWidth = grid.width();
        int wide = tile.nodesWide();
        double stride = tile.stride();
        Rasters.forEachRow(tile.height(), row -> {
            for (int column = 0; column < tile.width(); column++) {
                int cell = (tile.firstRow() + row) * gridWidth + tile.firstColumn() + column;
                float weight = tile.blendWeight(column, row);
                weights[cell] += weight;
                for (int part = 0; part < parts.length; part++) {
                    sums[part][cell] += weight * Sampling.bilinear(parts[part], wide, column / stride, row / stride);
                }
            }
        });
    }

    private CurrentField field(Instant centre, double maxError) {
        boolean[] land = LandMask.on(grid);
        float[] u = map(FieldPart.U);
        float[] v = map(FieldPart.V);
        for (int cell = 0; cell < weights.length; cell++) {
            double speed = Math.sqrt(u[cell] * u[cell] + v[cell] * v[cell]) / weights[cell];
            boolean known = !land[cell]
                    && map(FieldPart.OPEN)[cell] / weights[cell]
                            <= Math.max(maxError, MAX_RELATIVE_ERROR * Math.min(JET_M_S, speed));
            for (float[] sum : sums) {
                sum[cell] = known ? sum[cell] / weights[cell] : Float.NaN;
            }
            u[cell] += map(FieldPart.U_WIND)[cell];
            v[cell] += map(FieldPart.V_WIND)[cell];
        }
        float[] error = CurrentField.total(map(FieldPart.ERROR_ALONG), map(FieldPart.ERROR_ACROSS));
        return new CurrentField(
                new Flow(grid, centre, u, v, map(FieldPart.U_CHANGE), map(FieldPart.V_CHANGE), error),
                map(FieldPart.U_WIND),
                map(FieldPart.V_WIND),
                map(FieldPart.ERROR_ALONG),
                map(FieldPart.ERROR_ACROSS));
    }
}
