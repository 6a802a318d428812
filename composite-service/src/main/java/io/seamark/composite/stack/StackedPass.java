package io.seamark.composite.stack;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/** One pass in six bytes a cell: hundredths of a kelvin, pixel time, part of the day and wind. */
public final class StackedPass {
    public static final int BYTES_PER_CELL = 6;

    /** Stored temperatures count from here, so that zero is free to mean a gap. */
    static final float FLOOR_KELVIN = 250;

    static final int LEVELS = 8192;
    private static final Daylight[] DAYLIGHT = Daylight.values();
    private static final float WIND_STEP = 0.25f;

    final short[] levels;
    private final Instant time;
    private final short[] minutes;
    private final byte[] daylight;
    private final byte[] wind;

    private StackedPass(Instant time, short[] levels, short[] minutes, byte[] daylight, byte[] wind) {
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
        StackedPass pass = new StackedPass(time, new short[size], new short[size], new byte[size], new byte[size]);
        float[] sst = layers.correctedSst(minQuality);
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

    double hoursBefore(Instant later, int cell) {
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
        return new StackedPass(time, kept, minutes, daylight, wind);
    }

    int count() {
        int count = 0;
        for (short level : levels) {
            count += level == 0 ? 0 : 1;
        }
        return count;
    }
}
