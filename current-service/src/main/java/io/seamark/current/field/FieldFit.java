package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/** Fits a window's images tile by tile, and blends the tiles where they overlap. */
public final class FieldFit {
    /**
     * A field, and how far altimetry or a model was believed in it.
     *
     * @param suppliedTrust from 0 to 1: the mean of the tiles
     */
    public record Fitted(CurrentField field, double suppliedTrust) {}

    /** The maps that are blended. */
    private enum Part {
        U(tile -> tile.velocity().east()),
        V(tile -> tile.velocity().north()),
        U_CHANGE(tile -> tile.change().east()),
        V_CHANGE(tile -> tile.change().north()),
        U_WIND(tile -> tile.windDrift().east()),
        V_WIND(tile -> tile.windDrift().north()),
        ERROR_ALONG(tile -> tile.errors().along()),
        ERROR_ACROSS(tile -> tile.errors().across()),
        OPEN(tile -> tile.errors().open());

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
        private final Function<TileFit.Result, float[]> atNodes;

        Part(Function<TileFit.Result, float[]> atNodes) {
            this.atNodes = atNodes;
        }
    }

    /** A jet is worth showing with an error that would hide slow water. */
    private static final double MAX_RELATIVE_ERROR = 0.25;

    private static final double JET_M_S = 1.5;

    private final Grid grid;
    private final float[][] sums;
    private final float[] says;

    private FieldFit(Grid grid) {
        this.grid = grid;
        sums = new float[Part.values().length][grid.size()];
        says = new float[grid.size()];
    }

    /** The images must be in time order. */
    public static Fitted of(
            Grid grid,
            Instant centre,
            List<WaterImage> images,
            Background background,
            Pairing pairing,
            FieldSettings settings) {
        List<Pair> pairs = Pairs.of(images, pairing);
        if (pairs.isEmpty()) {
            return new Fitted(CurrentField.unknown(grid, centre), 0);
        }
        FieldFit fit = new FieldFit(grid);
        DoubleSummaryStatistics trust = new DoubleSummaryStatistics();
        for (Tile tile : Tile.covering(grid, settings.knotKm())) {
            Comparisons comparisons = new Comparisons(tile, centre, images, background.wind());
            if (comparisons.seeWater()) {
                TileFit.Result result = new TileFit(tile, centre, pairs, comparisons, background, settings).run();
                trust.accept(result.suppliedTrust());
                fit.blend(tile, result);
            }
        }
        return new Fitted(fit.field(centre, settings.maxError()), trust.getAverage());
    }

    @SuppressWarnings("EnumOrdinal") // The order is only ever used here.
    private float[] map(Part part) {
        return sums[part.ordinal()];
    }

    private void blend(Tile tile, TileFit.Result result) {
        float[][] parts = Arrays.stream(Part.values())
                .map(part -> part.atNodes.apply(result))
                .toArray(float[][]::new);
        int gridWidth = grid.width();
        int wide = tile.nodesWide();
        double stride = tile.stride();
        Rasters.forEachRow(tile.height(), row -> {
            for (int column = 0; column < tile.width(); column++) {
                int cell = (tile.firstRow() + row) * gridWidth + tile.firstColumn() + column;
                float say = tile.say(column, row);
                says[cell] += say;
                for (int part = 0; part < parts.length; part++) {
                    sums[part][cell] += say * Sampling.bilinear(parts[part], wide, column / stride, row / stride);
                }
            }
        });
    }

    private CurrentField field(Instant centre, double maxError) {
        boolean[] land = LandMask.on(grid);
        float[] u = map(Part.U);
        float[] v = map(Part.V);
        for (int cell = 0; cell < says.length; cell++) {
            double speed = Math.sqrt(u[cell] * u[cell] + v[cell] * v[cell]) / says[cell];
            boolean known = !land[cell]
                    && map(Part.OPEN)[cell] / says[cell]
                            <= Math.max(maxError, MAX_RELATIVE_ERROR * Math.min(JET_M_S, speed));
            for (float[] sum : sums) {
                sum[cell] = known ? sum[cell] / says[cell] : Float.NaN;
            }
            u[cell] += map(Part.U_WIND)[cell];
            v[cell] += map(Part.V_WIND)[cell];
        }
        float[] error = CurrentField.total(map(Part.ERROR_ALONG), map(Part.ERROR_ACROSS));
        return new CurrentField(
                new Flow(grid, centre, u, v, map(Part.U_CHANGE), map(Part.V_CHANGE), error),
                map(Part.U_WIND),
                map(Part.V_WIND),
                map(Part.ERROR_ALONG),
                map(Part.ERROR_ACROSS));
    }
}
