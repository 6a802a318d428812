package io.seamark.composite.method;

import io.seamark.composite.stack.Stack;
import java.util.Arrays;

/** The temperatures that one parcel of water was seen to have, each with a weight. Used again for each cell. */
public final class WeightedValues {
    /** Values this far from the weighted median, in kelvin, count a quarter. */
    private static final float AGREEMENT_KELVIN = 1;

    /** The bits of each value above those of its weight. Both are positive, so these sort as the values do. */
    private final long[] entries;

    private int count;
    private float total;

    WeightedValues(int capacity) {
        entries = new long[capacity];
    }

    void clear() {
        count = 0;
        total = 0;
    }

    void add(float kelvin, float weight) {
        entries[count++] = ((long) Float.floatToRawIntBits(kelvin) << 32) | Float.floatToRawIntBits(weight);
        total += weight;
    }

    int count() {
        return count;
    }

    public float total() {
        return total;
    }

    /** Needed before the mean and the spread. */
    void sort() {
        Arrays.sort(entries, 0, count);
    }

    /** The mean of the values near the weighted median: as sharp as a median, with less noise. */
    public float robustMean() {
        float median = quantile(0.5);
        float sum = 0;
        float kept = 0;
        for (int i = 0; i < count; i++) {
            float offset = value(i) - median;
            float damping = 1 + offset * offset * (1 / (AGREEMENT_KELVIN * AGREEMENT_KELVIN));
            float weight = weight(i) / (damping * damping);
            sum += weight * offset;
            kept += weight;
        }
        return median + sum / kept;
    }

    /** NaN for a single value. */
    public float spread() {
        return count < 2 ? Float.NaN : (quantile(1 - Stack.LOWER_SIGMA) - quantile(Stack.LOWER_SIGMA)) / 2;
    }

    private float quantile(double share) {
        float wanted = (float) share * total;
        int index = 0;
        for (float below = weight(0); below < wanted && index < count - 1; below += weight(index)) {
            index++;
        }
        return value(index);
    }

    private float value(int index) {
        return Float.intBitsToFloat((int) (entries[index] >> 32));
    }

    private float weight(int index) {
        return Float.intBitsToFloat((int) entries[index]);
    }
}
