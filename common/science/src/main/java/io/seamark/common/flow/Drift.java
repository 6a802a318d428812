package io.seamark.common.flow;

import io.seamark.common.geo.Grid;

/** A flow that changes linearly in time, for {@link Parcels}. Places are in cells, and times in seconds from its centre. */
public final class Drift {

    private static final float DAY = 86_400;
    private static final int PARTS = 4;

    /** The change is known only within the window, and is held beyond it. */
    public static final float CHANGE_LIMIT_SECONDS = 1.5f * DAY;

    private final int nodesWide;
    private final float lastX;
    private final float lastY;
    private final float nodesPerCell;

    /** For each node, in cells per second: along columns, along rows, and the change of each per second. */
    private final float[] rates;

    /** Velocities are given at every {@code stride} cells, from a row of the grid upward. */
    public Drift(
            Grid grid,
            int firstRow,
            int stride,
            int nodesWide,
            float[] u,
            float[] v,
            float[] uChange,
            float[] vChange) {
        this.nodesWide = nodesWide;
        int nodesHigh = u.length / nodesWide;
        lastX = Math.nextDown(nodesWide - 1f);
        lastY = Math.nextDown(nodesHigh - 1f);
        nodesPerCell = 1f / stride;
        rates = new float[PARTS * u.length];
        for (int line = 0; line < nodesHigh; line++) {
            float widthM = (float) grid.cellWidthM(Math.min(grid.height() - 1, firstRow + line * stride));
            float heightM = (float) grid.cellHeightM(Math.min(grid.height() - 1, firstRow + line * stride));
            for (int node = line * nodesWide; node < (line + 1) * nodesWide; node++) {
                rates[PARTS * node] = u[node] / widthM;
                rates[PARTS * node + 1] = v[node] / heightM;
                rates[PARTS * node + 2] = uChange[node] / widthM / DAY;
                rates[PARTS * node + 3] = vChange[node] / heightM / DAY;
            }
        }
    }

    /** Gives the columns and the rows that the water at some places and times crosses in a second. Spoils the places and times. */
    void rates(float[] columns, float[] rows, float[] times, float[] across, float[] along) {
        limit(columns, nodesPerCell, 0, lastX);
        limit(rows, nodesPerCell, 0, lastY);
        limit(times, 1, -CHANGE_LIMIT_SECONDS, CHANGE_LIMIT_SECONDS);
        for (int i = 0; i < columns.length; i++) {
            int left = (int) columns[i];
            int below = (int) rows[i];
            int first = PARTS * (below * nodesWide + left);
            int above = first + PARTS * nodesWide;
            float right = columns[i] - left;
            float up = rows[i] - below;
            float time = times[i];
            float lowerAcross = alongLine(first, right, time);
            float lowerAlong = alongLine(first + 1, right, time);
            float upperAcross = alongLine(above, right, time);
            float upperAlong = alongLine(above + 1, right, time);
            across[i] = lowerAcross + up * (upperAcross - lowerAcross);
            along[i] = lowerAlong + up * (upperAlong - lowerAlong);
        }
    }

    private float alongLine(int first, float right, float time) {
        float left = rates[first] + time * rates[first + 2];
        return left + right * (rates[first + PARTS] + time * rates[first + PARTS + 2] - left);
    }

    private static void limit(float[] values, float factor, float low, float high) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(low, Math.min(high, factor * values[i]));
        }
    }
}
