package io.seamark.composite.nowcast;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.Parcels;
import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/**
 * The nowcast carried on along the current. The less certain a path, the smoother the value that it brings, and the
 * more of the unmoved background is blended in, since many fronts stand still while water runs through them.
 */
public record Forecast(float[] kelvin, float[] error) {
    public static final Duration LEAD = Duration.ofHours(24);

    private static final float UNKNOWN_FLOW_M_S = 0.6f;
    private static final double NODE_KM = 4;
    private static final int LEGS = 4;
    private static final double BELIEVED_CHANGE = 0.6;

    private static final double FINE_KM = 2;
    private static final double BROAD_KM = 7;
    /** The doubt at which half of a value comes from the broad map, and that at which half is unmoved. */
    private static final float HALF_BROAD_KM = 9;

    private static final float HALF_STILL_KM = 50;
    private static final float LEAST_STILL = 0.17f;
    private static final double NOWCAST_IN_STILL = 0.4;

    // What a day adds to the error, fitted to the true errors on two simulated seas.
    private static final double ERROR_GAIN = 1.1;
    private static final double WEATHER_KELVIN = 0.07;
    private static final double MISPLACED_SHARE = 0.38;
    private static final double MOST_DOUBT_KM = 25;

    /** Where the water at each node comes from, in cells, and the doubt of that in km. */
    private record Origins(int step, int nodesWide, float[] columns, float[] rows, float[] doubtKm) {
        float at(float[] atNodes, int column, int row) {
            return Sampling.blend(
                    atNodes,
                    row / step * nodesWide + column / step,
                    1,
                    nodesWide,
                    (float) (column % step) / step,
                    (float) (row % step) / step);
        }
    }

    public static Forecast of(Nowcast now, Instant time, Flow flow, Background background) {
        Grid grid = flow.grid();
        int width = grid.width();
        int height = grid.height();
        double cellKm = grid.typicalCellKm();
        Origins origins = origins(flow, time);
        float[] fine = Gaussian.smoothWhole(now.kelvin(), width, FINE_KM / cellKm);
        float[] broad = Gaussian.smoothWhole(now.kelvin(), width, BROAD_KM / cellKm);

        float[] still = Rasters.of(
                fine.length,
                cell -> background.kelvin()[cell]
                        + NOWCAST_IN_STILL * (broad[cell] - background.kelvin()[cell]));
        float[] kelvin = new float[fine.length];
        float[] carriedError = new float[fine.length];
        float[] doubt = new float[fine.length];

        Rasters.forEachRow(height, row -> {
            for (int column = 0; column < width; column++) {
                int cell = row * width + column;
                float x = origins.at(origins.columns(), column, row);
                float y = origins.at(origins.rows(), column, row);
                float inX = Math.max(0, Math.min(width - 1, x));
                float inY = Math.max(0, Math.min(height - 1, y));
                // Water from beyond the region is unknown.
                doubt[cell] = origins.at(origins.doubtKm(), column, row)
                        + 2 * (float) cellKm * (Math.abs(x - inX) + Math.abs(y - inY));
                float moved = Sampling.bilinear(fine, width, inX, inY);
                moved += share(doubt[cell], HALF_BROAD_KM) * (Sampling.bilinear(broad, width, inX, inY) - moved);
                kelvin[cell] = moved
                        + (LEAST_STILL + (1 - LEAST_STILL) * share(doubt[cell], HALF_STILL_KM)) * (still[cell] - moved);
                carriedError[cell] = Sampling.bilinear(now.error(), width, inX, inY);
            }
        });
        float[] slope = Gradients.squaredAround(grid, kelvin);
        return new Forecast(kelvin, Rasters.of(kelvin.length, cell -> {
            double misplacedKm = MISPLACED_SHARE * Math.min(MOST_DOUBT_KM, doubt[cell]);
            double before = ERROR_GAIN * Math.max(carriedError[cell], now.error()[cell]);
            return Math.sqrt(
                    before * before + WEATHER_KELVIN * WEATHER_KELVIN + misplacedKm * misplacedKm * slope[cell]);
        }));
    }

    private static float share(float doubtKm, float halfKm) {
        return doubtKm * doubtKm / (doubtKm * doubtKm + halfKm * halfKm);
    }

    private static Origins origins(Flow flow, Instant time) {
        Grid grid = flow.grid();
        Drift drift = flow.withChange(BELIEVED_CHANGE).drift();
        int step = (int) Math.max(1, Math.round(NODE_KM / grid.typicalCellKm()));
        int width = grid.width();
        int height = grid.height();
        int wide = (width - 1) / step + 2;
        int high = (height - 1) / step + 2;
        Origins origins =
                new Origins(step, wide, new float[wide * high], new float[wide * high], new float[wide * high]);
        float end = Duration.between(flow.time(), time.plus(LEAD)).toSeconds();
        float leg = (float) LEAD.toSeconds() / LEGS;
        Rasters.forEachRow(high, line -> {
            Parcels water = Parcels.alongRow(drift, line * step, step, wide, end);
            float[] times = new float[wide];
            for (int done = 1; done <= LEGS; done++) {
                Arrays.fill(times, end - done * leg);
                water.moveTo(times);
                for (int node = 0; node < wide; node++) {
                    float error = flow.error()[Sampling.nearest(width, height, water.columns[node], water.rows[node])];
                    origins.doubtKm[line * wide + node] += leg / 1000 * (Float.isNaN(error) ? UNKNOWN_FLOW_M_S : error);
                }
            }
            System.arraycopy(water.columns, 0, origins.columns, line * wide, wide);
            System.arraycopy(water.rows, 0, origins.rows, line * wide, wide);
        });
        // The doubt jumps at the edge of the field, and would draw that edge on the map.
        return new Origins(
                step,
                wide,
                origins.columns,
                origins.rows,
                Gaussian.smoothWhole(origins.doubtKm, wide, 2 * NODE_KM / (step * grid.typicalCellKm())));
    }
}
