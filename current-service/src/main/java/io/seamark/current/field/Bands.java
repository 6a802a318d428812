package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.Arrays;

/**
 * Two maps split into bands of scale, over the samples that both have: Haar's pyramid. A band is what each cell of a
 * level differs by from the mean of its two by two block, and those means are the next level. Used again for each pair.
 */
final class Bands {
    /** With samples 4 km apart, the last band holds waves up to 128 km long. The air's errors outweigh longer ones. */
    static final int COUNT = 4;

    private final int wide;
    private final int high;

    /** For each level: the samples in each cell, and the mean of each map there. */
    final float[][] weights = new float[COUNT + 1][];

    final float[][] first = new float[COUNT + 1][];
    final float[][] second = new float[COUNT + 1][];

    /** For each band and block: the maps' product, the sum of their squares, and its degrees of freedom. */
    final float[][] product = new float[COUNT][];

    final float[][] energy = new float[COUNT][];
    final float[][] freedom = new float[COUNT][];

    Bands(Tile tile, SpareMaps spares) {
        wide = samplesWide(tile);
        high = samplesHigh(tile);
        weights[0] = spares.zeros(wide * high);
        for (int band = 0; band < COUNT; band++) {
            int blocks = blocksWide(band) * blocksHigh(band);
            weights[band + 1] = spares.zeros(blocks);
            first[band + 1] = spares.zeros(blocks);
            second[band + 1] = spares.zeros(blocks);
            product[band] = spares.zeros(blocks);
            energy[band] = spares.zeros(blocks);
            freedom[band] = spares.zeros(blocks);
        }
    }

    static int samplesWide(Tile tile) {
        return padded(tile.nodesWide() - 1);
    }

    static int samplesHigh(Tile tile) {
        return padded(tile.nodesHigh() - 1);
    }

    static int finestBlocks(Tile tile) {
        return samplesWide(tile) * samplesHigh(tile) / 4;
    }

    /** Gives each node the value of the finest block that it lies in. */
    static float[] atNodes(Tile tile, float[] blocks) {
        int wide = samplesWide(tile) / 2;
        int high = samplesHigh(tile) / 2;
        int nodesWide = tile.nodesWide();
        return Rasters.of(
                tile.nodes(),
                node -> blocks[
                        Math.min(high - 1, node / nodesWide / 2) * wide + Math.min(wide - 1, node % nodesWide / 2)]);
    }

    /** The reverse of {@link #atNodes}. */
    static float[] atBlocks(Tile tile, float[] nodes) {
        int wide = samplesWide(tile) / 2;
        return Rasters.of(
                finestBlocks(tile),
                block -> nodes[
                        Math.min(tile.nodesHigh() - 1, block / wide * 2 + 1) * tile.nodesWide()
                                + Math.min(tile.nodesWide() - 1, block % wide * 2 + 1)]);
    }

    private static int padded(int samples) {
        return (((samples - 1) >> COUNT) + 1) << COUNT;
    }

    int blocksWide(int band) {
        return wide >> (band + 1);
    }

    int blocksHigh(int band) {
        return high >> (band + 1);
    }

    /** Keeps the samples that two passes both show. */
    void share(CarriedPass one, CarriedPass other) {
        float[] shared = weights[0];
        for (int i = 0; i < shared.length; i++) {
            shared[i] = one.clear[i] * other.clear[i];
        }
    }

    void split(float[] one, float[] other) {
        first[0] = one;
        second[0] = other;
        for (int band = 0; band < COUNT; band++) {
            Arrays.fill(product[band], 0);
            Arrays.fill(energy[band], 0);
            Arrays.fill(freedom[band], 0);
            for (int line = 0; line < blocksHigh(band); line++) {
                splitLine(band, line);
            }
        }
    }

    private void splitLine(int band, int line) {
        int blocks = blocksWide(band);
        int up = 2 * blocks;
        float[] w = weights[band];
        float[] a = first[band];
        float[] b = second[band];
        float perFullCell = 1f / (1 << (2 * band));
        for (int block = line * blocks, at = 2 * line * up; block < (line + 1) * blocks; block++, at += 2) {
            float w0 = w[at];
            float w1 = w[at + 1];
            float w2 = w[at + up];
            float w3 = w[at + up + 1];
            float sum = w0 + w1 + w2 + w3;
            weights[band + 1][block] = sum;
            if (sum > 0) {
                float perWeight = 1 / sum;
                float meanA = (w0 * a[at] + w1 * a[at + 1] + w2 * a[at + up] + w3 * a[at + up + 1]) * perWeight;
                float meanB = (w0 * b[at] + w1 * b[at + 1] + w2 * b[at + up] + w3 * b[at + up + 1]) * perWeight;
                float a0 = a[at] - meanA;
                float a1 = a[at + 1] - meanA;
                float a2 = a[at + up] - meanA;
                float a3 = a[at + up + 1] - meanA;
                float b0 = b[at] - meanB;
                float b1 = b[at + 1] - meanB;
                float b2 = b[at + up] - meanB;
                float b3 = b[at + up + 1] - meanB;
                first[band + 1][block] = meanA;
                second[band + 1][block] = meanB;
                product[band][block] = w0 * a0 * b0 + w1 * a1 * b1 + w2 * a2 * b2 + w3 * a3 * b3;
                energy[band][block] = w0 * (a0 * a0 + b0 * b0)
                        + w1 * (a1 * a1 + b1 * b1)
                        + w2 * (a2 * a2 + b2 * b2)
                        + w3 * (a3 * a3 + b3 * b3);
                freedom[band][block] = (sum - (w0 * w0 + w1 * w1 + w2 * w2 + w3 * w3) * perWeight) * perFullCell;
            }
        }
    }
}
