package io.seamark.current.field;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.field.Schedule.Pair;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits a window's images tile by tile, and blends the tiles where they overlap. */
public final class FieldFit {
    /** A jet is worth showing with an error that would hide slow water. */
    private static final double MAX_RELATIVE_ERROR = 0.25;

    private FieldFit() {}

    /** The images must be in time order. */
    public static Flow of(Grid grid, Instant centre, List<WaterImage> images, Pairing pairing, FieldSettings settings) {
        List<Pair> pairs = pairs(images, pairing);
        if (pairs.isEmpty()) {
            return Flow.unknown(grid, centre);
        }
        boolean[] land = LandMask.on(grid);
        float[][] sums = new float[6][grid.size()];
        float[] says = new float[grid.size()];
        for (Tile tile : Tile.covering(grid, settings.knotKm())) {
            Comparisons comparisons = new Comparisons(tile, centre, images);
            if (comparisons.seeWater()) {
                blend(tile, new TileFit(tile, pairs, comparisons, settings).run(), sums, says);
            }
        }
        for (int cell = 0; cell < says.length; cell++) {
            double speed = Math.sqrt(sums[0][cell] * sums[0][cell] + sums[1][cell] * sums[1][cell]) / says[cell];
            boolean known = !land[cell]
                    && sums[5][cell] / says[cell] <= Math.max(settings.maxError(), MAX_RELATIVE_ERROR * speed);
            for (float[] sum : sums) {
                sum[cell] = known ? sum[cell] / says[cell] : Float.NaN;
            }
        }
        return new Flow(grid, centre, sums[0], sums[1], sums[2], sums[3], sums[4]);
    }

    private static List<Pair> pairs(List<WaterImage> images, Pairing pairing) {

        List<Pair> pairs = new ArrayList<>();
        for (int later = 1; later < images.size(); later++) {
            Instant end = images.get(later).time();
            Function<Integer, Duration> interval =
                    earlier -> Duration.between(images.get(earlier).time(), end);
            for (int earlier : pairing.choose(
                    IntStream.range(0, later).boxed().toList(),
                    interval,
                    image -> images.get(image).clearShare())) {
                pairs.add(new Pair(earlier, later, interval.apply(earlier).toSeconds() / 3600.0));
            }
        }
        return pairs;
    }

    private static void blend(Tile tile, TileFit.Result result, float[][] sums, float[] says) {
        float[][] parts = {
            result.velocity().east(),
            result.velocity().north(),
            result.change().east(),
            result.change().north(),
            result.errors().total(),
            result.errors().open()
        };
        int gridWidth = tile.grid().width();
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
}
