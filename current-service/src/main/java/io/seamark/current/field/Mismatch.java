package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.List;

/**
 * What is left of the difference between two images once both are carried to a time between them, at the nodes
 * that are clear in both. It is band-passed only then: filtered before, each image would keep the outline of its
 * own clouds.
 */
final class Mismatch {
    private static final int FEWEST_NODES = 40;
    private static final int SAMPLE = 501;

    /** No pair is believed to match better than this, in kelvin. */
    private static final float FINEST = 0.01f;

    /** The weight falls to a quarter where the local mean square is this many times the pair's usual one. */
    private static final float TOLERANCE = 3;

    /** Even the best smooth field misplaces water by about this much, which a strong front magnifies. */
    private static final float MISPLACED_CELLS = 0.6f;

    final int count;
    final int[] nodes;

    /** Where each line of the tile starts among the nodes. */
    final int[] lineStarts;

    /** Later less earlier, in kelvin. */
    final float[] residual;

    /** The mean gradient, in kelvin per cell. */
    final float[] across;

    final float[] along;

    /** The square of half the difference of the two gradients: what noise alone adds to the square of their mean. */
    final float[] discord;

    final float[] seconds;
    final float[] weight;

    Mismatch(Tile tile, Schedule.Phase phase, Paths back, Paths forth) {
        int wide = tile.nodesWide();
        int high = tile.nodesHigh();
        nodes = new int[wide * high];
        lineStarts = new int[high + 1];
        residual = new float[nodes.length];
        across = new float[nodes.length];
        along = new float[nodes.length];
        discord = new float[nodes.length];
        seconds = new float[nodes.length];
        float[] before = new float[3];
        float[] after = new float[3];
        int next = 0;
        for (int y = 0; y < high; y++) {
            for (int x = 0; x < wide - 1 && y < high - 1; x++) {
                if (back.read(x, y, before) && forth.read(x, y, after)) {
                    residual[next] = after[0] - before[0];
                    across[next] = (after[1] + before[1]) / 2;
                    along[next] = (after[2] + before[2]) / 2;
                    discord[next] = square(after[1] - across[next]) + square(after[2] - along[next]);
                    seconds[next] = forth.seconds(x, y) - back.seconds(x, y);
                    nodes[next++] = y * wide + x;
                }
            }
            lineStarts[y + 1] = next;
        }
        count = next;
        weight = new float[count];
        if (count >= FEWEST_NODES) {
            LocalMeans means = new LocalMeans(wide, high, nodes, count);
            for (float[] values : List.of(residual, across, along)) {
                means.bandPass(values, phase.reach(), phase.backgroundReach());
            }
            weigh(means);
        }
    }

    static float square(float value) {
        return value * value;
    }

    /** Undetected cloud and warming spoil patches, not single pixels, so each node is judged with its neighbours. */
    private void weigh(LocalMeans means) {
        for (int i = 0; i < count; i++) {
            weight[i] = square(residual[i]);
        }
        means.bandPass(weight, 1, 0);
        float[] sample = new float[Math.min(count, SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = weight[(int) ((long) i * count / sample.length)];
        }
        float usual = (float) Rasters.median(sample) + square(FINEST);
        for (int i = 0; i < count; i++) {
            float expected = usual + square(MISPLACED_CELLS) * (square(across[i]) + square(along[i]));
            weight[i] = 1 / (expected * square(1 + Math.max(0, weight[i]) / (TOLERANCE * usual)));
        }
    }
}
