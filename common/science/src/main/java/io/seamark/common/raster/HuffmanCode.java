package io.seamark.common.raster;

import java.util.Arrays;

/** The canonical prefix code of deflate for symbols that occur with given counts. */
final class HuffmanCode {
    private static final int LONGEST = 15;

    /** Zero for a symbol that does not occur. */
    final int[] lengths;

    /** In the order in which they are written: the first bit is the lowest. */
    final int[] bits;

    HuffmanCode(int[] counts) {
        lengths = new int[counts.length];
        bits = new int[counts.length];
        // Rare symbols are counted up until no code is too long.
        int least = 1;
        while (setLengths(counts, least) > LONGEST) {
            least *= 4;
        }
        int[] next = new int[LONGEST + 2];
        for (int length : lengths) {
            next[length + 1] += length == 0 ? 0 : 2;
        }
        for (int length = 2; length <= LONGEST; length++) {
            next[length] += 2 * next[length - 1];
        }
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if (lengths[symbol] > 0) {
                bits[symbol] = Integer.reverse(next[lengths[symbol]]++) >>> (32 - lengths[symbol]);
            }
        }
    }

    /** Returns the longest. The first two symbols always get a code, since a code of fewer is not complete. */
    private int setLengths(int[] counts, int least) {
        long[] leaves = new long[counts.length];
        int used = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if (counts[symbol] > 0 || symbol < 2) {
                leaves[used++] = ((long) Math.max(least, counts[symbol]) << 32) | symbol;
            }
        }
        Arrays.sort(leaves, 0, used);
        // Branches are made in the order of their weights, so the lightest node heads the leaves or the branches.
        long[] weights = new long[2 * used - 1];
        int[] parents = new int[weights.length];
        for (int leaf = 0; leaf < used; leaf++) {
            weights[leaf] = leaves[leaf] >> 32;
        }
        for (int made = used, leaf = 0, branch = used; made < weights.length; made++) {
            for (int child = 0; child < 2; child++) {
                int lightest = leaf < used && (branch == made || weights[leaf] <= weights[branch]) ? leaf++ : branch++;
                weights[made] += weights[lightest];
                parents[lightest] = made;
            }
        }
        int[] depths = new int[weights.length];
        int longest = 0;
        for (int node = weights.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
            longest = Math.max(longest, depths[node]);
            if (node < used) {
                lengths[(int) leaves[node]] = depths[node];
            }
        }
        return longest;
    }

    int bytesFor(int[] counts) {
        long total = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            total += (long) counts[symbol] * lengths[symbol];
        }
        return (int) (total / 8 + 1);
    }
}
