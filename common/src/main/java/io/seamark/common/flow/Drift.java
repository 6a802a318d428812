package io.seamark.common.flow;

import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Sampling;

/** Carries places along a flow that changes linearly in time. Places are in cells, and times in seconds from its centre. */
public final class Drift {
    private static final double LONGEST_STEP_SECONDS = 5400;
    private static final float DAY = 86_400;
    private static final int PARTS = 4;

    /** The change is known only within the window, and is held beyond it. */
    public static final double CHANGE_LIMIT_SECONDS = 1.5 * DAY;

    private final int nodesWide;
    private final int nodesHigh;
    private final double nodesPerCell;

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
        nodesHigh = u.length / nodesWide;
        nodesPerCell = 1.0 / stride;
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

    /** Moves a column and a row in place, by the midpoint rule; backward if {@code to} is earlier. */
    public void move(double[] place, double from, double to) {
        int steps = (int) Math.ceil(Math.abs(to - from) / LONGEST_STEP_SECONDS);
        double step = (to - from) / steps;
        for (int i = 0; i < steps; i++) {
            double column = place[0];
            double row = place[1];
            advance(place, column, row, from + i * step, step / 2);
            advance(place, column, row, from + (i + 0.5) * step, step);
        }
    }

    /** Sets a place to a start plus the velocity at that place for some seconds. */
    public void advance(double[] place, double startColumn, double startRow, double time, double seconds) {
        double x = place[0] * nodesPerCell;
        double y = place[1] * nodesPerCell;
        x = x < 0 ? 0 : x > nodesWide - 1 ? nodesWide - 1 : x;
        y = y < 0 ? 0 : y > nodesHigh - 1 ? nodesHigh - 1 : y;
        int left = Math.min((int) x, nodesWide - 2);
        int below = Math.min((int) y, nodesHigh - 2);
        int first = PARTS * (below * nodesWide + left);
        float right = (float) (x - left);
        float up = (float) (y - below);
        int line = PARTS * nodesWide;
        double held = time > CHANGE_LIMIT_SECONDS
                ? CHANGE_LIMIT_SECONDS
                : time < -CHANGE_LIMIT_SECONDS ? -CHANGE_LIMIT_SECONDS : time;
        place[0] = startColumn
                + seconds
                        * (Sampling.blend(rates, first, PARTS, line, right, up)
                                + held * Sampling.blend(rates, first + 2, PARTS, line, right, up));
        place[1] = startRow
                + seconds
                        * (Sampling.blend(rates, first + 1, PARTS, line, right, up)
                                + held * Sampling.blend(rates, first + 3, PARTS, line, right, up));
    }
}
