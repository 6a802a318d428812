package io.seamark.composite.method;

import io.seamark.composite.stack.Stack;

/** The temperatures that one parcel of water was seen to have, each with a weight. Used again for each cell. */
final class WeightedValues {
    /** Values this far from the weighted median, in kelvin, count a quarter. */
    private static final double AGREEMENT_KELVIN = 0.45;

    private final float[] values;
    private final float[] weights;
    private int count;
    private double total;

    WeightedValues(int capacity) {
        values = new float[capacity];
        weights = new float[capacity];
    }

    void clear() {
        count = 0;
        total = 0;
    }

    void add(float value, double weight) {
        int place = count++;
        for (; place > 0 && values[place - 1] > value; place--) {
            values[place] = values[place - 1];
            weights[place] = weights[place - 1];
        }
        values[place] = value;
        weights[place] = (float) weight;
        total += weights[place];
    }

    int count() {
        return count;
    }

    double total() {
        return total;
    }

    /** The mean of the values near the weighted median: as sharp as a median, with less noise. */
    double robustMean() {
        double median = quantile(0.5);
        double sum = 0;
        double kept = 0;
        for (int i = 0; i < count; i++) {
            double distance = (values[i] - median) / AGREEMENT_KELVIN;
            double weight = weights[i] / ((1 + distance * distance) * (1 + distance * distance));
            sum += weight * values[i];
            kept += weight;
        }
        return sum / kept;
    }

    double spread() {
        return count < 2 ? Double.NaN : (quantile(1 - Stack.LOWER_SIGMA) - quantile(Stack.LOWER_SIGMA)) / 2;
    }

    private double quantile(double share) {
        int index = 0;
        for (double below = weights[0]; below < share * total && index < count - 1; below += weights[index]) {
            index++;
        }
        return values[index];
    }
}
