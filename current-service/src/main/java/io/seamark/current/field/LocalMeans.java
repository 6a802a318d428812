package io.seamark.current.field;

import java.util.Arrays;

/** Means over squares of the nodes that two images share, from tables of running sums. */
final class LocalMeans {
    private final int wide;
    private final int high;
    private final int[] nodes;
    private final int count;
    private final double[] counts;
    private final double[] sums;

    /** The first {@code count} of the nodes are the shared ones, in order. */
    LocalMeans(int wide, int high, int[] nodes, int count) {
        this.wide = wide;
        this.high = high;
        this.nodes = nodes;
        this.count = count;
        counts = new double[(wide + 1) * (high + 1)];
        sums = new double[counts.length];
        float[] ones = new float[count];
        Arrays.fill(ones, 1);
        tabulate(ones, counts);
    }

    private void tabulate(float[] values, double[] table) {
        int next = 0;
        for (int y = 0; y < high; y++) {
            double line = 0;
            for (int x = 0; x < wide; x++) {
                if (next < count && nodes[next] == y * wide + x) {
                    line += values[next++];
                }
                table[(y + 1) * (wide + 1) + x + 1] = table[y * (wide + 1) + x + 1] + line;
            }
        }
    }

    /** Replaces each value by its mean within one reach, less its mean within a wider one unless that is 0. */
    void bandPass(float[] values, int reach, int backgroundReach) {
        tabulate(values, sums);
        for (int i = 0; i < count; i++) {
            int y = nodes[i] / wide;
            int x = nodes[i] - y * wide;
            values[i] = (reach == 0 ? values[i] : mean(x, y, reach))
                    - (backgroundReach == 0 ? 0 : mean(x, y, backgroundReach));
        }
    }

    private float mean(int x, int y, int reach) {
        int left = Math.max(0, x - reach);
        int right = Math.min(wide, x + reach + 1);
        int below = Math.max(0, y - reach) * (wide + 1);
        int above = Math.min(high, y + reach + 1) * (wide + 1);
        return (float) (sums[above + right] - sums[above + left] - sums[below + right] + sums[below + left])
                / (float) (counts[above + right] - counts[above + left] - counts[below + right] + counts[below + left]);
    }
}
