package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two maps split into bands of scale, over the samples that both have: Haar's pyramid. A band is what each cell of a
 * level differs by from the mean of its two by two block, and those means are the next level. Used again for each pair.
 */
final class Bands {
    /** With samples 4 km apart, the last band holds waves up to 128 km long. The air's errors outweigh longer ones. */
    static final int COUNT = 4;

    private final int wide;
    private final int high;

    /** From the finest to the broadest. */
    final List<Band> all;

    Bands(Tile tile, SpareMaps spares) {
        wide = samplesWide(tile);
        high = samplesHigh(tile);
        all = IntStream.range(0, COUNT)
                .mapToObj(band -> new Band(band, blocksWide(band), blocksHigh(band), spares))
                .toList();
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
        all.get(0).share(one.clear, other.clear);
        for (int band = 1; band < COUNT; band++) {
            all.get(band).shareAfter(all.get(band - 1));
        }
    }

    void split(Quarters one, Quarters other) {
        all.get(0).split(one, other);
        for (int band = 1; band < COUNT; band++) {
            all.get(band).splitAfter(all.get(band - 1));
        }
    }
}
