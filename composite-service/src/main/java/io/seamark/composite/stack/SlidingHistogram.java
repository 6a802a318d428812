package io.seamark.composite.stack;

/** The median of a set that changes a little at a time: the middle is moved, not searched for. */
final class SlidingHistogram {
    private final int[] counts = new int[StackedPass.LEVELS];
    private int total;
    private int level = StackedPass.LEVELS / 2;
    private int below;

    /** Adds a value (1) or takes it out (-1). Zero is a gap, and is ignored. */
    void change(int value, int change) {
        if (value != 0) {
            counts[value] += change;
            total += change;
            below += value < level ? change : 0;
        }
    }

    double median() {
        return total == 0 ? Double.NaN : (valueOfRank((total - 1) / 2) + valueOfRank(total / 2)) / 2.0;
    }

    private int valueOfRank(int rank) {
        while (below > rank) {
            below -= counts[--level];
        }
        while (below + counts[level] <= rank) {
            below += counts[level++];
        }
        return level;
    }
}
