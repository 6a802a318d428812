package io.seamark.current.field;

import static io.seamark.current.field.Quarters.CORNERS;

import java.util.Arrays;

/** One of the {@link Bands} of two maps, block by block. Each loop is kept small enough for the JIT to vectorise it. */
final class Band {
    final int wide;
    final int high;

    /** The samples in each block. */
    final float[] samples;

    /** The maps' product, the sum of their squares, and the block's degrees of freedom. */
    final float[] product;

    final float[] energy;
    final float[] freedom;

    /** The samples in each cell. */
    private final Quarters weights;

    private final float perFullCell;
    private final float[] perSample;
    private final float[] work;
    private final Side first;
    private final Side second;

    /** One of the maps: its cells, their mean in each block, and the pull that broader bands put on that mean. */
    private static final class Side {
        final float[] means;
        final float[] onMeans;
        Quarters cells;

        /** The finest band has no cells of its own, and borrows those of the map. */
        Side(int blocks, int ownBlocks, SpareMaps spares) {
            means = spares.zeros(blocks);
            onMeans = spares.zeros(blocks);
            cells = new Quarters(ownBlocks, spares);
        }
    }

    Band(int number, int wide, int high, SpareMaps spares) {
        this.wide = wide;
        this.high = high;
        int blocks = wide * high;
        samples = spares.zeros(blocks);
        product = spares.zeros(blocks);
        energy = spares.zeros(blocks);
        freedom = spares.zeros(blocks);
        weights = new Quarters(blocks, spares);
        perFullCell = 1f / (1 << (2 * number));
        perSample = spares.zeros(blocks);
        work = spares.zeros(blocks);
        first = new Side(blocks, number == 0 ? 0 : blocks, spares);
        second = new Side(blocks, number == 0 ? 0 : blocks, spares);
    }

    void share(Quarters clear, Quarters otherClear) {
        for (int corner = 0; corner < CORNERS; corner++) {
            multiply(clear.at(corner), otherClear.at(corner), weights.at(corner));
        }
        countSamples();
    }

    void shareAfter(Band finer) {
        weights.become(finer.samples, wide);
        countSamples();
    }

    private void countSamples() {
        float[] a = weights.at(0);
        float[] b = weights.at(1);
        float[] c = weights.at(2);
        float[] d = weights.at(3);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = a[i] + b[i] + c[i] + d[i];
            freedom[i] = a[i] * a[i] + b[i] * b[i] + c[i] * c[i] + d[i] * d[i];
        }
        for (int i = 0; i < samples.length; i++) {
            // An empty block gets means of zero.
            perSample[i] = 1 / (samples[i] + Float.MIN_NORMAL);
            freedom[i] = (samples[i] - freedom[i] * perSample[i]) * perFullCell;
        }
    }

    void split(Quarters one, Quarters other) {
        first.cells = one;
        second.cells = other;
        split();
    }

    void splitAfter(Band finer) {
        first.cells.become(finer.first.means, wide);
        second.cells.become(finer.second.means, wide);
        split();
    }

    private void split() {
        average(first);
        average(second);
        Arrays.fill(product, 0);
        Arrays.fill(energy, 0);
        for (int corner = 0; corner < CORNERS; corner++) {
            addProducts(weights.at(corner), first.cells.at(corner), first.means, second.cells.at(corner), second.means);
        }
    }

    private void average(Side side) {
        multiply(weights.at(0), side.cells.at(0), side.means);
        for (int corner = 1; corner < CORNERS; corner++) {
            addProduct(weights.at(corner), side.cells.at(corner), side.means);
        }
        multiply(side.means, perSample, side.means);
    }

    private void addProducts(float[] weight, float[] one, float[] meanOfOne, float[] other, float[] meanOfOther) {
        for (int i = 0; i < product.length; i++) {
            float a = one[i] - meanOfOne[i];
            float b = other[i] - meanOfOther[i];
            float w = weight[i];
            product[i] += w * a * b;
            energy[i] += w * (a * a + b * b);
        }
    }

    /**
     * Hands the pulls of this band and the broader ones down to the next finer.
     *
     * @param own the pull on a cell for each kelvin that it lies above its block
     * @param cross the pull against that, for each kelvin of the other map
     */
    void pull(float[] own, float[] cross, Band finer) {
        for (int corner = 0; corner < CORNERS; corner++) {
            Quarters.place(pullOn(first, second, corner, own, cross), corner, wide, finer.first.onMeans);
            Quarters.place(pullOn(second, first, corner, own, cross), corner, wide, finer.second.onMeans);
        }
    }

    /** The same from the finest band, which adds them to those on the maps' samples. */
    void pull(float[] own, float[] cross, Quarters onFirst, Quarters onSecond) {
        for (int corner = 0; corner < CORNERS; corner++) {
            addProduct(weights.at(corner), pullOn(first, second, corner, own, cross), onFirst.at(corner));
            addProduct(weights.at(corner), pullOn(second, first, corner, own, cross), onSecond.at(corner));
        }
    }

    private float[] pullOn(Side side, Side other, int corner, float[] own, float[] cross) {
        addDeparture(side.onMeans, own, side.cells.at(corner), side.means);
        addDeparture(work, cross, other.means, other.cells.at(corner));
        return work;
    }

    private void addDeparture(float[] start, float[] factor, float[] values, float[] from) {
        for (int i = 0; i < work.length; i++) {
            work[i] = start[i] + factor[i] * (values[i] - from[i]);
        }
    }

    private static void multiply(float[] one, float[] other, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = one[i] * other[i];
        }
    }

    private static void addProduct(float[] one, float[] other, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += one[i] * other[i];
        }
    }
}
