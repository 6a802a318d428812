package io.seamark.composite.method;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.Parcels;
import io.seamark.common.raster.Sampling;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where the water along one row was, or will be, when each pass saw it, and how much that sight counts: less the longer
 * and the less certain the path. The flow is smooth, so paths start only from nodes a few kilometres apart.
 */
final class Trajectories {
    /** What is known of the end of a path, in this order: its column, its row, its weight and its hours from the start. */
    static final int PARTS = 4;

    static final float NEGLIGIBLE = 1e-3f;

    private static final double NODE_KM = 4;

    private static final float UNKNOWN_FLOW_M_S = 1;

    /** Cells from one node to the next. */
    final int step;

    /** From the start backward, then from it forward. */
    final List<StackedPass> passes;

    private final int firstAfter;
    private final PathWeight weight;
    private final float startSeconds;
    private final Flow flow;
    private final Drift drift;
    private final int width;
    private final int height;
    private final int nodes;

    Trajectories(Stack stack, Flow flow, Instant start, PathWeight weight) {
        this.weight = weight;
        startSeconds = Duration.between(flow.time(), start).toSeconds();
        this.flow = flow;
        drift = flow.drift();
        width = stack.width();
        height = stack.height();
        step = (int) Math.max(1, Math.round(NODE_KM / flow.grid().typicalCellKm()));
        nodes = (width - 1) / step + 2;
        Predicate<StackedPass> isBefore = pass -> pass.time().isBefore(start);
        passes = stack.passes().stream()
                .sorted(Comparator.comparing((StackedPass pass) -> !isBefore.test(pass))
                        .thenComparing(
                                pass -> Duration.between(start, pass.time()).abs()))
                .toList();
        firstAfter = (int) passes.stream().filter(isBefore).count();
    }

    /** The ends of the paths from a row: node by node, and for each node pass by pass. */
    float[] from(int row) {
        float[] ends = new float[nodes * passes.size() * PARTS];
        Parcels start = Parcels.alongRow(drift, row, step, nodes, startSeconds);
        follow(start.copy(), 0, firstAfter, ends);
        follow(start, firstAfter, passes.size(), ends);
        return ends;
    }

    private void follow(Parcels water, int firstPass, int endPass, float[] ends) {
        int[] cells = new int[nodes];
        Arrays.setAll(cells, node -> nearest(water.columns[node], water.rows[node]));
        float[] next = new float[nodes];
        float[] travelled = new float[nodes];
        float[] doubtKm = new float[nodes];
        for (int index = firstPass; index < endPass; index++) {
            StackedPass pass = passes.get(index);
            for (int node = 0; node < nodes; node++) {
                next[node] = pass.secondsFrom(flow.time(), cells[node]);
                travelled[node] = Math.abs(next[node] - water.seconds[node]);
            }
            water.moveTo(next);
            note(water, index, travelled, cells, doubtKm, ends);
        }
    }

    private void note(Parcels water, int pass, float[] travelledSeconds, int[] cells, float[] doubtKm, float[] ends) {
        for (int node = 0; node < nodes; node++) {
            float column = water.columns[node];
            float row = water.rows[node];
            int cell = nearest(column, row);
            boolean left = column < -step || row < -step || column > width + step || row > height + step;
            doubtKm[node] += left
                    ? Float.POSITIVE_INFINITY
                    : travelledSeconds[node] * (errorAt(cells[node]) + errorAt(cell)) / 2000;
            cells[node] = cell;
            int at = (node * passes.size() + pass) * PARTS;
            ends[at] = column;
            ends[at + 1] = row;
            ends[at + 3] = (water.seconds[node] - startSeconds) / 3600;
            ends[at + 2] = weight.of(doubtKm[node], ends[at + 3]);
        }
    }

    private int nearest(float column, float row) {
        return Sampling.nearest(width, height, column, row);
    }

    private float errorAt(int cell) {
        return Float.isNaN(flow.error()[cell]) ? UNKNOWN_FLOW_M_S : flow.error()[cell];
    }
}
