package io.seamark.composite.nowcast;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Distances;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import io.seamark.composite.method.Composite;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A smooth map without gaps, on which the nowcast falls back. Each better source is laid over the one before, and
 * their difference is carried into its gaps, so that the two meet without a step. Land has values too.
 *
 * @param error what the source adds to the error of a map made from infrared passes, in kelvin
 * @param source the number of a {@link Source}
 */
public record Background(float[] kelvin, float[] error, float[] source) {
    /** What a cell rests on. The first three are numbered as in the composites. */
    public enum Source {
        INFRARED(1, 0),
        MICROWAVE(2, 0.4),
        ANALYSIS(3, 0.6),
        REFERENCE(4, 0.4),
        SURROUNDINGS(5, 4);

        public final int number;
        /** Far from any better source. These are judgments, not measurements. */
        final double errorKelvin;

        Source(int number, double errorKelvin) {
            this.number = number;
            this.errorKelvin = errorKelvin;
        }
    }

    /** Hides the seams between passes, and fronts that have moved since. */
    private static final double SMOOTHING_KM = 10;
    /** How fast the error grows with the distance from the last value, in kelvin a kilometre. */
    private static final double ERROR_GROWTH = 0.015;

    /** All gaps if no map has a value. */
    public static Background of(Grid grid, Composite composite, float[] reference, Optional<float[]> analysis) {
        int width = grid.width();
        double cellKm = grid.typicalCellKm();
        List<float[]> maps = Stream.concat(analysis.stream(), Stream.of(reference, composite.sst()))
                .filter(map -> LandMask.seaCoverage(grid, map) > 0)
                .toList();
        if (maps.isEmpty()) {
            float[] none = Rasters.empty(grid.size());
            return new Background(none, none, none);
        }
        float[] whole = Inpainting.fill(maps.get(0), width);
        for (float[] better : maps.subList(1, maps.size())) {
            whole = laidOver(Gaussian.smoothWhole(whole, width, SMOOTHING_KM / cellKm), better, width);
        }
        float[] source = Rasters.of(
                whole.length,
                cell -> !Float.isNaN(composite.sst()[cell])
                        ? composite.source()[cell]
                        : !Float.isNaN(reference[cell])
                                ? Source.REFERENCE.number
                                : analysis.isPresent() && !Float.isNaN(analysis.get()[cell])
                                        ? Source.ANALYSIS.number
                                        : Source.SURROUNDINGS.number);
        return new Background(
                Gaussian.smoothWhole(whole, width, SMOOTHING_KM / cellKm), errors(source, width, cellKm), source);
    }

    private static float[] laidOver(float[] beneath, float[] better, int width) {
        float[] difference = Inpainting.fill(Rasters.of(better.length, cell -> better[cell] - beneath[cell]), width);
        return Rasters.of(better.length, cell -> beneath[cell] + difference[cell]);
    }

    /** Each source bounds the error near it: by its own, and by what that grows to over the distance. */
    private static float[] errors(float[] source, int width, double cellKm) {
        float[] error = Rasters.of(source.length, cell -> Source.SURROUNDINGS.errorKelvin);
        for (Source kind : EnumSet.complementOf(EnumSet.of(Source.SURROUNDINGS))) {
            if (IntStream.range(0, source.length).anyMatch(cell -> source[cell] == kind.number)) {
                float[] cells = Distances.to(source.length, width, cell -> source[cell] == kind.number);
                for (int cell = 0; cell < error.length; cell++) {
                    error[cell] = (float) Math.min(error[cell], kind.errorKelvin + ERROR_GROWTH * cellKm * cells[cell]);
                }
            }
        }
        return error;
    }
}
