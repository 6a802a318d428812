package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one flow explains some pairs better than another does, in a tile's finest blocks.
 *
 * @param squares of the patches' gains, whose scatter gives the standard error
 * @param values the independent values on which the other flow was tried
 */
record Gains(Tile tile, float[] nats, float[] squares, float[] values) {
    /** Each list has what one flow made of the pairs. */
    static Gains of(Tile tile, List<Patches> flow, List<Patches> other) {
        int count = Bands.finestBlocks(tile);
        Gains gains = new Gains(tile, new float[count], new float[count], new float[count]);
        if (flow.isEmpty()) {
            return gains;
        }
        int wide = Bands.samplesWide(tile) / 2;
        float[] nats = new float[flow.get(0).freedom.length];
        float[] squares = new float[nats.length];
        float[] values = new float[nats.length];
        for (int pair = 0; pair < flow.size(); pair++) {
            flow.get(pair).addGains(other.get(pair), nats, squares, values);
        }
        flow.get(0).forEach((patch, band, left, bottom, right, top) -> {
            float share = 1f / (((right - left) * (top - bottom)) << (2 * band));
            for (int line = bottom << band; line < top << band; line++) {
                for (int block = line * wide + (left << band); block < line * wide + (right << band); block++) {
                    gains.nats[block] += share * nats[patch];
                    gains.squares[block] += share * squares[patch];
                    gains.values[block] += share * values[patch];
                }
            }
        });
        return gains;
    }

    /** The sums over about a distance from each block. */
    Gains within(double km) {
        return new Gains(tile, summed(nats, km), summed(squares, km), summed(values, km));
    }

    /** The nats within a jet's half width of each node. */
    float[] aroundNodes() {
        return Bands.atNodes(tile, summed(nats, Tile.AROUND_KM));
    }

    private float[] summed(float[] blocks, double km) {
        double sigma = km / (2 * tile.nodeKm());
        float[] mean = Gaussian.smoothWhole(blocks, Bands.samplesWide(tile) / 2, sigma);
        return Rasters.of(mean.length, block -> 4 * Math.PI * sigma * sigma * mean[block]);
    }

    boolean wasTried() {
        return sum(values) > 0;
    }

    /** The whole tile's gain in standard errors. */
    double score() {
        return score(sum(nats), sum(squares));
    }

    double score(int block) {
        return score(nats[block], squares[block]);
    }

    private static double score(double gain, double squares) {
        return gain / Math.sqrt(squares + 1e-12);
    }

    private static double sum(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum();
    }
}
