package io.seamark.current.field;

import static io.seamark.current.field.Rates.PARTS;

import io.seamark.common.raster.Prefetch;
import java.util.List;

/**
 * The paths of the water that is at a tile's traced nodes at one time, by the midpoint rule. Pulls on places along them
 * are carried back by the adjoint, which gives the cost's gradient with respect to the whole flow. Places are in cells,
 * and times in days from the window's centre.
 */
final class Trajectories {
    /** A fast eddy turns by half a radian in this time. */
    private static final float STEP_DAYS = 3 / 24f;

    /**
     * Reading between cells averages their noise. At this share of a cell it does so as much as it does on the whole,
     * so that moving the water is not rewarded for its own sake: t (1 - t) = 1 / 6.
     */
    private static final float FAIR_OFFSET = (float) (0.5 - Math.sqrt(1 / 12.0));

    private final float[] rates;
    private final int wide;
    private final float nodesPerCell;
    private final float lastX;
    private final float lastY;
    private final float firstDay;
    private final int start;

    /** For each step in time, and each traced node. */
    private final float[][] columns;

    private final float[][] rows;
    private final float[][] columnPulls;
    private final float[][] rowPulls;

    Trajectories(Tile tile, Rates flow, float startDay, float earliestDay, float latestDay, SpareMaps spares) {
        rates = flow.values;
        wide = tile.nodesWide();
        nodesPerCell = 1f / tile.stride();
        lastX = Math.nextDown(wide - 1f);
        lastY = Math.nextDown(tile.nodesHigh() - 1f);
        start = (int) Math.max(0, Math.ceil((startDay - earliestDay) / STEP_DAYS));
        firstDay = startDay - start * STEP_DAYS;
        int steps = start + 1 + (int) Math.max(1, Math.ceil((latestDay - startDay) / STEP_DAYS));
        int count = tile.tracedWide() * tile.tracedHigh();
        columns = spares.zeros(steps, count);
        rows = spares.zeros(steps, count);
        columnPulls = spares.zeros(steps, count);
        rowPulls = spares.zeros(steps, count);
        float offset = FAIR_OFFSET - tile.stride() % 2 / 2f;
        for (int node = 0; node < count; node++) {
            columns[start][node] = node % tile.tracedWide() * 2 * tile.stride() + offset;
            rows[start][node] = Math.floorDiv(node, tile.tracedWide()) * 2 * tile.stride() + offset;
        }
        float[] across = new float[count];
        float[] along = new float[count];
        read(start, 0, across, along);
        trace(-1, across.clone(), along.clone());
        trace(1, across, along);
    }

    /** The middle of each step is foreseen from the rates of the step before, so a step reads the flow only once. */
    private void trace(int way, float[] across, float[] along) {
        for (int step = start; step + way >= 0 && step + way < columns.length; step += way) {
            read(step, way * STEP_DAYS / 2, across, along);
            advance(columns[step], way * STEP_DAYS, across, columns[step + way]);
            advance(rows[step], way * STEP_DAYS, along, rows[step + way]);
        }
    }

    private static void advance(float[] from, float days, float[] rates, float[] to) {
        for (int node = 0; node < to.length; node++) {
            to[node] = from[node] + days * rates[node];
        }
    }

    /** Replaces the rates by those some time after a step. */
    private void read(int step, float days, float[] across, float[] along) {
        float time = firstDay + step * STEP_DAYS + days;
        float[] column = columns[step];
        float[] row = rows[step];
        for (int node = 0; node < across.length; node++) {
            float x = within(nodesPerCell * (column[node] + days * across[node]), lastX);
            float y = within(nodesPerCell * (row[node] + days * along[node]), lastY);
            int first = PARTS * (((int) y) * wide + (int) x);
            across[node] = between(first, x - (int) x, y - (int) y, time);
            along[node] = between(first + 1, x - (int) x, y - (int) y, time);
        }
    }

    private static float within(float value, float last) {
        return value < 0 ? 0 : value < last ? value : last;
    }

    private float rate(int at, float time) {
        return rates[at] + time * rates[at + 2];
    }

    private float between(int first, float right, float up, float time) {
        float lower = rate(first, time);
        float upper = rate(first + PARTS * wide, time);
        lower += right * (rate(first + PARTS, time) - lower);
        upper += right * (rate(first + PARTS * wide + PARTS, time) - upper);
        return lower + up * (upper - lower);
    }

    private float stepAt(float day) {
        return within((day - firstDay) * (1 / STEP_DAYS), columns.length - 1.001f);
    }

    /** Adds where each path is at a time of its own. */
    void addPlaces(float[] days, Vectors places) {
        for (int node = 0; node < days.length; node++) {
            float at = stepAt(days[node]);
            int step = (int) at;
            float share = at - step;
            places.east()[node] += columns[step][node] + share * (columns[step + 1][node] - columns[step][node]);
            places.north()[node] += rows[step][node] + share * (rows[step + 1][node] - rows[step][node]);
        }
    }

    /** The transpose of {@link #addPlaces}. */
    void pull(float[] days, Vectors pulls) {
        for (int node = 0; node < days.length; node++) {
            float at = stepAt(days[node]);
            int step = (int) at;
            float share = at - step;
            columnPulls[step][node] += (1 - share) * pulls.east()[node];
            columnPulls[step + 1][node] += share * pulls.east()[node];
            rowPulls[step][node] += (1 - share) * pulls.north()[node];
            rowPulls[step + 1][node] += share * pulls.north()[node];
        }
    }

    /** Carries the pulls from both ends of the paths to their start, and adds what they ask of the flow on the way. */
    void addGradient(Rates gradient) {
        for (int step = 0; step < start; step++) {
            stepBack(step, step + 1, gradient.values);
        }
        for (int step = columns.length - 1; step > start; step--) {
            stepBack(step, step - 1, gradient.values);
        }
    }

    private void stepBack(int step, int before, float[] gradient) {
        float days = (step - before) * STEP_DAYS;
        float time = firstDay + (step + before) * STEP_DAYS / 2;
        float half = days * nodesPerCell / 2;
        for (float[][] maps : List.of(columns, rows, columnPulls, rowPulls)) {
            Prefetch.range(maps[before], 0, maps[before].length);
        }
        for (int node = 0; node < columns[step].length; node++) {
            float across = columnPulls[step][node];
            float along = rowPulls[step][node];
            if (across == 0 && along == 0) {
                continue;
            }
            float x = within(nodesPerCell * (columns[step][node] + columns[before][node]) / 2, lastX);
            float y = within(nodesPerCell * (rows[step][node] + rows[before][node]) / 2, lastY);
            int first = PARTS * (((int) y) * wide + (int) x);
            int above = first + PARTS * wide;
            // The flow's shear turns and stretches the pull.
            float u = rate(first, time);
            float v = rate(first + 1, time);
            float uByX = half * (rate(first + PARTS, time) - u);
            float uByY = half * (rate(above, time) - u);
            float vByX = half * (rate(first + PARTS + 1, time) - v);
            float vByY = half * (rate(above + 1, time) - v);
            float midAcross = across + uByX * across + vByX * along;
            float midAlong = along + uByY * across + vByY * along;
            columnPulls[before][node] += across + 2 * (uByX * midAcross + vByX * midAlong);
            rowPulls[before][node] += along + 2 * (uByY * midAcross + vByY * midAlong);
            float right = x - (int) x;
            float upper = days * (y - (int) y);
            float lower = days - upper;
            spread(gradient, first, lower * (1 - right), midAcross, midAlong, time);
            spread(gradient, first + PARTS, lower * right, midAcross, midAlong, time);
            spread(gradient, above, upper * (1 - right), midAcross, midAlong, time);
            spread(gradient, above + PARTS, upper * right, midAcross, midAlong, time);
        }
    }

    private static void spread(float[] gradient, int at, float share, float across, float along, float time) {
        gradient[at] += share * across;
        gradient[at + 1] += share * along;
        gradient[at + 2] += share * time * across;
        gradient[at + 3] += share * time * along;
    }
}
