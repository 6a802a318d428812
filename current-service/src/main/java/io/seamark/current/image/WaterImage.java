package io.seamark.current.image;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.raster.CloudEdges;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;

/**
 * The pixels of a pass that show the water itself.
 *
 * @param sst kelvin, with gaps beside cloud and in calm sunshine
 * @param offsets seconds from {@code time} to the mean time of each block of pixels
 */
public record WaterImage(int width, float[] sst, Instant time, String platform, float[] offsets) {
    public static final int BYTES_PER_CELL = 5;

    private static final int HALVINGS = 4;
    private static final double LOW_SUN = Math.sin(Math.toRadians(10));

    public static WaterImage of(Grid grid, Instant time, String platform, Layers layers, int minQuality, double calm) {
        int width = grid.width();
        float[] sst = layers.correctedSst(minQuality);
        boolean[] edge = CloudEdges.of(sst, width, LandMask.on(grid), 1);
        float[] wind = layers.get(Layer.WIND);
        float[] seconds = layers.get(Layer.TIME_OFFSET).clone();
        Sun sun = Sun.at(time);
        Rasters.forEachRow(grid.height(), row -> {
            DoubleUnaryOperator sinElevation = sun.sinElevationAlong(grid.lat(row));
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                if (edge[cell]
                        || (wind[cell] < calm
                                && sinElevation.applyAsDouble(
                                                sun.hourAngle(grid.lon(cell % width), (int) seconds[cell]))
                                        > LOW_SUN)) {
                    sst[cell] = Float.NaN;
                }
                seconds[cell] = Float.isNaN(sst[cell]) ? Float.NaN : seconds[cell];
            }
        });
        float[] blocks = seconds;
        for (int halving = 0; halving < HALVINGS; halving++) {
            blocks = Inpainting.halve(blocks, blocksAcross(width, halving));
        }
        return new WaterImage(width, sst, time, platform, Inpainting.fill(blocks, blocksAcross(width, HALVINGS)));
    }

    private static int blocksAcross(int cells, int halvings) {
        return ((cells - 1) >> halvings) + 1;
    }

    public int height() {
        return sst.length / width;
    }

    /** When the pixels around a cell were seen, in seconds from an origin. */
    public double secondsFrom(Instant origin, int column, int row) {
        int x = Math.max(0, Math.min(width - 1, column)) >> HALVINGS;
        int y = Math.max(0, Math.min(height() - 1, row)) >> HALVINGS;
        return time.getEpochSecond()
                - origin.getEpochSecond()
                + (double) offsets[y * blocksAcross(width, HALVINGS) + x];
    }
}
