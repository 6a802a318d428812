package io.seamark.current.marker;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;

/** A pass prepared for matching: its small-scale contrasts in kelvin, with doubtful pixels made gaps. */
public record ThermalImage(int width, int height, float[] contrast, Instant time, float[] timeOffsets) {
    public static final int BYTES_PER_CELL = 8;

    private static final double NOISE_SIGMA_CELLS = 0.8;
    private static final double LOW_SUN = Math.sin(Math.toRadians(10));

    public static ThermalImage of(
            Grid grid, Instant time, Layers layers, int minQuality, double calm, MarkerSettings settings) {
        int width = grid.width();
        float[] sst = awayFromCloud(layers.correctedSst(minQuality), width, LandMask.on(grid));
        dropCalmDaylight(sst, grid, time, layers, calm);
        // Removing what is larger than a patch keeps a broad slope from making every shift look alike.
        float[] contrast = Gaussian.smooth(sst, width, NOISE_SIGMA_CELLS);
        float[] background = Gaussian.smooth(sst, width, settings.patchReach(grid) / 2.0);
        for (int cell = 0; cell < contrast.length; cell++) {
            contrast[cell] -= background[cell];
        }
        return new ThermalImage(width, grid.height(), contrast, time, layers.get(Layer.TIME_OFFSET));
    }

    /** Pixels beside a cloud are cooled by it, and would follow the wind. A lone missing pixel is no cloud. */
    private static float[] awayFromCloud(float[] sst, int width, boolean[] land) {
        int height = sst.length / width;
        float[] kept = sst.clone();
        Rasters.forEachRow(height, row -> {
            for (int column = 0; column < width; column++) {
                int gaps = 0;
                for (int y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
                    for (int x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
                        gaps += Float.isNaN(sst[y * width + x]) && !land[y * width + x] ? 1 : 0;
                    }
                }
                if (gaps > 1) {
                    kept[row * width + column] = Float.NaN;
                }
            }
        });
        return kept;
    }

    private static void dropCalmDaylight(float[] sst, Grid grid, Instant time, Layers layers, double calm) {
        float[] wind = layers.get(Layer.WIND);
        float[] offsets = layers.get(Layer.TIME_OFFSET);
        Sun sun = Sun.at(time);
        int width = grid.width();
        Rasters.forEachRow(grid.height(), row -> {
            DoubleUnaryOperator sinElevation = sun.sinElevationAlong(grid.lat(row));
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                if (wind[cell] < calm
                        && sinElevation.applyAsDouble(sun.hourAngle(grid.lon(cell % width), (int) offsets[cell]))
                                > LOW_SUN) {
                    sst[cell] = Float.NaN;
                }
            }
        });
    }

    /** The mean time of a patch's clear pixels. */
    Instant timeAround(int column, int row, int reach) {
        double sum = 0;
        int count = 0;
        for (int y = Math.max(0, row - reach); y <= Math.min(height - 1, row + reach); y++) {
            for (int cell = y * width + Math.max(0, column - reach);
                    cell <= y * width + Math.min(width - 1, column + reach);
                    cell++) {
                if (!Float.isNaN(contrast[cell]) && !Float.isNaN(timeOffsets[cell])) {
                    sum += timeOffsets[cell];
                    count++;
                }
            }
        }
        return time.plusSeconds(count == 0 ? 0 : Math.round(sum / count));
    }
}
