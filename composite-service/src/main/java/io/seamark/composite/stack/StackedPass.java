package io.seamark.composite.stack;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.raster.CloudEdges;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/** One pass in a few bytes a cell: hundredths of a kelvin, pixel time, part of the day, wind and cloud edge. */
public final class StackedPass {
    public static final int BYTES_PER_CELL = 7;

    /** Stored temperatures count from here, so that zero is free to mean a gap. */
    static final float FLOOR_KELVIN = 250;

    static final int LEVELS = 8192;
    private static final Daylight[] DAYLIGHT = Daylight.values();
    private static final float WIND_STEP = 0.25f;
    private static final int CLOUD_EDGE_CELLS = 2;

    final short[] levels;
    private final Instant time;
    private final short[] minutes;
    private final byte[] daylight;
    private final byte[] wind;
    private final boolean[] edge;

    private StackedPass(Instant time, short[] levels, short[] minutes, byte[] daylight, byte[] wind, boolean[] edge) {
        this.edge = edge;
        this.time = time;
        this.levels = levels;
        this.minutes = minutes;
        this.daylight = daylight;
        this.wind = wind;
    }

    public static StackedPass of(
            Grid grid, Instant time, boolean hasTimeOfDay, Layers layers, int minQuality, double lowSunDegrees) {
        int size = layers.size();
        int width = grid.width();
        float[] sst = layers.correctedSst(minQuality);
        boolean[] edge = CloudEdges.of(sst, width, LandMask.on(grid), CLOUD_EDGE_CELLS);
        StackedPass pass =
                new StackedPass(time, new short[size], new short[size], new byte[size], new byte[size], edge);
        float[] offsets = layers.get(Layer.TIME_OFFSET);
        float[] speeds = layers.get(Layer.WIND);
        Sun sun = Sun.at(time);
        double lowSun = Math.sin(Math.toRadians(lowSunDegrees));
        Rasters.forEachRow(size / width, row -> {
            DoubleUnaryOperator sinElevation = sun.sinElevationAlong(grid.lat(row));
            for (int column = 0; column < width; column++) {
                int cell = row * width + column;
                int level = Math.round((sst[cell] - FLOOR_KELVIN) * 100);
                if (level > 0 && level < LEVELS) {
                    int seconds = (int) offsets[cell];
                    double hourAngle = sun.hourAngle(grid.lon(column), seconds);
                    double height = sinElevation.applyAsDouble(hourAngle);
                    Daylight part = !hasTimeOfDay
                            ? Daylight.UNKNOWN
                            : height < 0
                                    ? Daylight.NIGHT
                                    : height > lowSun
                                            ? Daylight.HIGH_SUN
                                            : hourAngle < 0 ? Daylight.MORNING : Daylight.EVENING;
                    pass.levels[cell] = (short) level;
                    pass.minutes[cell] = (short) Math.round(seconds / 60.0);
                    pass.daylight[cell] = (byte) Arrays.binarySearch(DAYLIGHT, part);
                    pass.wind[cell] = (byte)
                            (Float.isNaN(speeds[cell])
                                    ? -1
                                    : Math.min(Byte.MAX_VALUE, Math.round(speeds[cell] / WIND_STEP)));
                }
            }
        });
        return pass;
    }

    static float kelvinOf(double level) {
        return (float) (FLOOR_KELVIN + level / 100);
    }

    public float kelvin(int cell) {
        return levels[cell] == 0 ? Float.NaN : kelvinOf(levels[cell]);
    }

    public Daylight daylight(int cell) {
        return DAYLIGHT[daylight[cell]];
    }

    /** In m/s; NaN if the pass has none. */
    public float wind(int cell) {
        return wind[cell] < 0 ? Float.NaN : wind[cell] * WIND_STEP;
    }

    public Instant time() {
        return time;
    }

    public boolean isBesideCloud(int cell) {
        return edge[cell];
    }

    /** Bilinear among the clear cells around a place on the grid; NaN if there are none. */
    public float kelvinBetween(int width, double column, double row) {
        int x = Math.max(0, Math.min((int) column, width - 2));
        int y = Math.max(0, Math.min((int) row, levels.length / width - 2));
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            int level = levels[(y + corner / 2) * width + x + corner % 2];
            double weight = level == 0
                    ? 0
                    : (1 - Math.min(1, Math.abs(column - x - corner % 2)))
                            * (1 - Math.min(1, Math.abs(row - y - (corner >> 1))));
            sum += weight * level;
            weights += weight;
        }
        return kelvinOf(sum / weights);
    }

    public double hoursBefore(Instant later, int cell) {
        return (later.getEpochSecond() - time.getEpochSecond()) / 3600.0 - minutes[cell] / 60.0;
    }

    /** This pass with only the cells that pass a test. */
    public StackedPass keeping(IntPredicate test) {
        short[] kept = new short[levels.length];
        for (int cell = 0; cell < kept.length; cell++) {
            if (levels[cell] != 0 && test.test(cell)) {
                kept[cell] = levels[cell];
            }
        }
        return new StackedPass(time, kept, minutes, daylight, wind, edge);
    }

    public StackedPass lessBias(double kelvin) {
        int bias = (int) Math.round(100 * kelvin);
        short[] corrected = bias == 0 ? levels : new short[levels.length];
        for (int cell = 0; bias != 0 && cell < levels.length; cell++) {
            corrected[cell] = levels[cell] == 0 ? 0 : (short) Math.max(1, Math.min(LEVELS - 1, levels[cell] - bias));
        }
        return new StackedPass(time, corrected, minutes, daylight, wind, edge);
    }

    int count() {
        int count = 0;
        for (short level : levels) {
            count += level == 0 ? 0 : 1;
        }
        return count;
    }
}
