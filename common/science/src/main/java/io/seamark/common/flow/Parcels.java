package io.seamark.common.flow;

import java.util.Arrays;

/**
 * Water that is carried along a flow by the midpoint rule. The middle of each step is foreseen from the velocities of
 * the steps before, so a step reads the flow only once. Many parcels move together, so that the JIT can vectorise.
 */
public final class Parcels {
    private static final float LONGEST_STEP_SECONDS = 7200;

    public final float[] columns;
    public final float[] rows;

    /** The time of each, from the centre of the flow. */
    public final float[] seconds;

    /** Columns and rows per second. */
    public final float[] across;

    public final float[] along;

    private final Drift drift;

    private Parcels(Drift drift, float[] columns, float[] rows, float[] seconds, float[] across, float[] along) {
        this.drift = drift;
        this.columns = columns;
        this.rows = rows;
        this.seconds = seconds;
        this.across = across;
        this.along = along;
    }

    /** Takes over the arrays. */
    public static Parcels at(Drift drift, float[] columns, float[] rows, double seconds) {
        int count = columns.length;
        Parcels parcels = new Parcels(drift, columns, rows, new float[count], new float[count], new float[count]);
        Arrays.fill(parcels.seconds, (float) seconds);
        drift.rates(columns.clone(), rows.clone(), parcels.seconds.clone(), parcels.across, parcels.along);
        return parcels;
    }

    /** At every so many cells of a row, from its first. */
    public static Parcels alongRow(Drift drift, int row, int step, int count, double seconds) {
        float[] columns = new float[count];
        float[] rows = new float[count];
        for (int i = 0; i < count; i++) {
            columns[i] = i * step;
            rows[i] = row;
        }
        return at(drift, columns, rows, seconds);
    }

    public Parcels copy() {
        return new Parcels(drift, columns.clone(), rows.clone(), seconds.clone(), across.clone(), along.clone());
    }

    /** Moves each to its own later or earlier time. */
    public void moveTo(float[] times) {
        int count = columns.length;
        int steps = (int) Math.ceil(longestTo(times) / LONGEST_STEP_SECONDS);
        float[] step = new float[count];
        between(seconds, times, 1f / Math.max(1, steps), step);
        float[] middleColumns = new float[count];
        float[] middleRows = new float[count];
        float[] middleSeconds = new float[count];
        float[] acrossBefore = across.clone();
        float[] alongBefore = along.clone();
        for (int taken = 0; taken < steps; taken++) {
            // The first half of a step is centred three quarters of a step after the last reading. The first two
            // readings are half a step apart, and the others a whole one.
            float foresight = taken == 1 ? 1.5f : 0.75f;
            foresee(columns, across, acrossBefore, step, foresight, middleColumns);
            foresee(rows, along, alongBefore, step, foresight, middleRows);
            after(seconds, step, taken + 0.5f, middleSeconds);
            System.arraycopy(across, 0, acrossBefore, 0, count);
            System.arraycopy(along, 0, alongBefore, 0, count);
            drift.rates(middleColumns, middleRows, middleSeconds, across, along);
            advance(columns, across, step);
            advance(rows, along, step);
        }
        extrapolate(across, acrossBefore, steps == 1 ? 1 : 0.5f);
        extrapolate(along, alongBefore, steps == 1 ? 1 : 0.5f);
        System.arraycopy(times, 0, seconds, 0, count);
    }

    private float longestTo(float[] times) {
        float longest = 0;
        for (int i = 0; i < seconds.length; i++) {
            float interval = Math.abs(times[i] - seconds[i]);
            if (interval > longest) {
                longest = interval;
            }
        }
        return longest;
    }

    private static void between(float[] from, float[] to, float share, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = share * (to[i] - from[i]);
        }
    }

    private static void foresee(
            float[] places, float[] rates, float[] before, float[] step, float foresight, float[] into) {
        float last = (1 + foresight) / 2;
        float earlier = foresight / 2;
        for (int i = 0; i < into.length; i++) {
            into[i] = places[i] + step[i] * (last * rates[i] - earlier * before[i]);
        }
    }

    private static void after(float[] start, float[] step, float steps, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = start[i] + steps * step[i];
        }
    }

    private static void advance(float[] places, float[] rates, float[] step) {
        for (int i = 0; i < places.length; i++) {
            places[i] += step[i] * rates[i];
        }
    }

    private static void extrapolate(float[] rates, float[] before, float share) {
        for (int i = 0; i < rates.length; i++) {
            rates[i] += share * (rates[i] - before[i]);
        }
    }
}
