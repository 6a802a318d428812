package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.Tide;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Blends the fitted tiles of a window into one field. */
public final class FieldFit {
    /**
     * A field with all that its fit gave.
     *
     * @param suppliedTrust how far altimetry or a model was believed, from 0 to 1: the mean of the tiles
     */
    public record Fitted(
            CurrentField field,
            Tide tide,
            Map<ErrorPart, float[]> errorParts,
            Memory memory,
            double suppliedTrust,
            Skill skill) {
        public Fitted on(Grid grid, UnaryOperator<float[]> resampling) {
            Map<ErrorPart, float[]> parts = new EnumMap<>(errorParts);
            parts.replaceAll((part, map) -> resampling.apply(map));
            return new Fitted(
                    field.on(grid, resampling),
                    tide.map(resampling),
                    parts,
                    memory.map(resampling),
                    suppliedTrust,
                    skill);
        }
    }

    private final Grid grid;
    private final float[][] sums;
    private final float[] weights;

    private FieldFit(Grid grid) {
        this.grid = grid;
        sums = new float[FieldPart.values().length + ErrorPart.values().length][grid.size()];
        weights = new float[grid.size()];
    }

    /** Takes the window's tiles in their order. */
    public static Fitted of(TiledWindow window, List<FittedTile> tiles) {
        FieldFit fit = new FieldFit(window.grid);
        DoubleSummaryStatistics trust = new DoubleSummaryStatistics();
        Skill skill = Skill.UNTRIED;
        for (int tile = 0; tile < tiles.size(); tile++) {
            trust.accept(tiles.get(tile).suppliedTrust());
            skill = skill.plus(tiles.get(tile).skill());
            fit.blend(window.tiles.get(tile), tiles.get(tile).parts().toArray(float[][]::new));
        }
        for (float[] sum : fit.sums) {
            for (int cell = 0; cell < sum.length; cell++) {
                sum[cell] /= fit.weights[cell];
            }
        }
        Memory memory = fit.memory(window.centre);
        fit.leaveUnknownEmpty(window.settings.maxError());
        Tide tide = new Tide(
                fit.map(FieldPart.U_TIDE_COS),
                fit.map(FieldPart.V_TIDE_COS),
                fit.map(FieldPart.U_TIDE_SIN),
                fit.map(FieldPart.V_TIDE_SIN));
        Map<ErrorPart, float[]> errorParts = new EnumMap<>(ErrorPart.class);
        Arrays.stream(ErrorPart.values()).forEach(part -> errorParts.put(part, fit.map(part)));
        return new Fitted(fit.field(window.centre, errorParts), tide, errorParts, memory, trust.getAverage(), skill);
    }

    @SuppressWarnings("EnumOrdinal") // The order is only ever used here.
    private float[] map(ErrorPart part) {
        return sums[FieldPart.values().length + part.ordinal()];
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

    private Memory memory(Instant centre) {
        float[] variance = map(FieldPart.VARIANCE_REMEMBERED);
        return new Memory(
                centre,
                map(FieldPart.U_REMEMBERED).clone(),
                map(FieldPart.V_REMEMBERED).clone(),
                Rasters.of(variance.length, cell -> Math.sqrt(variance[cell])),
                map(FieldPart.TYPICAL).clone());
    }

    private float[] sum(FieldPart one, FieldPart other) {
        float[] first = map(one);
        float[] second = map(other);
        return Rasters.of(first.length, cell -> first[cell] + second[cell]);
    }

    /** A jet is worth showing with an error that would hide slow water. */
    private void leaveUnknownEmpty(double maxError) {
        boolean[] land = LandMask.on(grid);
        for (int cell = 0; cell < land.length; cell++) {
            if (land[cell] || map(FieldPart.OPEN)[cell] > Math.max(maxError, map(FieldPart.OPEN_AT_MOST)[cell])) {
                for (float[] sum : sums) {
                    sum[cell] = Float.NaN;
                }
            }
        }
    }

    private CurrentField field(Instant centre, Map<ErrorPart, float[]> errorParts) {
        float[] along = new float[grid.size()];
        float[] across = new float[grid.size()];
        float[] shareAlong = map(FieldPart.SHARE_ALONG);
        errorParts.forEach((part, error) -> {
            for (int cell = 0; cell < error.length; cell++) {
                float share = part.liesAlongTheFlow() ? 1 : Math.min(1, shareAlong[cell]);
                along[cell] += share * error[cell] * error[cell];
                across[cell] += (1 - share) * error[cell] * error[cell];
            }
        });
        for (int cell = 0; cell < along.length; cell++) {
            // A flow that owed nothing to the true one would miss by this much.
            double widest = Math.hypot(map(FieldPart.SPEED_AROUND)[cell], map(FieldPart.TYPICAL)[cell]);
            double kept = Math.min(1, widest * widest / (along[cell] + across[cell]));
            along[cell] = (float) Math.sqrt(kept * along[cell]);
            across[cell] = (float) Math.sqrt(kept * across[cell]);
        }
        Flow flow = new Flow(
                grid,
                centre,
                sum(FieldPart.U, FieldPart.U_WIND),
                sum(FieldPart.V, FieldPart.V_WIND),
                map(FieldPart.U_CHANGE),
                map(FieldPart.V_CHANGE),
                CurrentField.total(along, across));
        return new CurrentField(flow, map(FieldPart.U_WIND), map(FieldPart.V_WIND), along, across);
    }
}
