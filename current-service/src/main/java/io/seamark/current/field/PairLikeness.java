package io.seamark.current.field;

/**
 * How likely two carried passes are, against passes that are unrelated. In each band and patch they are taken as Gaussian
 * with a variance of their own and the correlation rho that the patches around them have. If r is the patch's own, each
 * degree of freedom gains log(1 - rho^2) / 2 - log(1 - rho r). So the passes themselves say how much noise they hold and
 * how far their patterns have faded. Used again for each pair.
 */
final class PairLikeness {
    /** The weighted products of the slopes of the two passes' sum, and of their difference, which is noise. */
    record Curvature(Tensors ofSum, Tensors ofDifference) {}

    /** No two passes are believed to agree better than this: the step in which SST is stored. */
    private static final float FINEST_K = 0.01f;

    /** The variance and the correlation of a patch are taken from its own values. */
    private static final float SPENT_FREEDOM = 2;

    private final Bands bands;

    /** The sum or the difference of two passes' slopes. */
    private final Vectors joined;

    /** For each band and block: the weight on its mismatch in 1/K2, and its patch's correlation. */
    private final float[][] precision = new float[Bands.COUNT][];

    private final float[][] correlation = new float[Bands.COUNT][];

    /** For each level, the pull on each sample of a cell in the earlier pass and in the later. */
    private final float[][] onFirst = new float[Bands.COUNT + 1][];

    private final float[][] onSecond = new float[Bands.COUNT + 1][];

    PairLikeness(Tile tile, SpareMaps spares) {
        bands = new Bands(tile, spares);
        joined = new Vectors(bands.weights[0].length, spares);
        for (int band = 0; band < Bands.COUNT; band++) {
            int blocks = bands.product[band].length;
            precision[band] = spares.zeros(blocks);
            correlation[band] = spares.zeros(blocks);
            onFirst[band + 1] = spares.zeros(blocks);
            onSecond[band + 1] = spares.zeros(blocks);
        }
    }

    Patches measure(CarriedPass earlier, CarriedPass later, Patches.Say say) {
        bands.share(earlier, later);
        bands.split(earlier.temperature, later.temperature);
        Patches patches = new Patches(bands);
        float[] own = new float[patches.freedom.length];
        float[] energies = new float[own.length];
        patches.forEach((patch, band, left, bottom, right, top) -> {
            int wide = bands.blocksWide(band);
            float product = 0;
            float energy = 0;
            float freedom = 0;
            for (int line = bottom; line < top; line++) {
                for (int block = line * wide + left; block < line * wide + right; block++) {
                    product += bands.product[band][block];
                    energy += bands.energy[band][block];
                    freedom += bands.freedom[band][block];
                }
            }
            if (freedom > SPENT_FREEDOM) {
                patches.freedom[patch] = freedom - SPENT_FREEDOM;
                energies[patch] = energy + 2 * FINEST_K * FINEST_K * freedom * (1 << (2 * band));
                own[patch] = 2 * product / energies[patch];
            }
        });
        Agreement agreement = Agreement.of(patches, own);
        patches.forEach((patch, band, left, bottom, right, top) -> {
            float weight = 0;
            if (patches.freedom[patch] > 0) {
                float rho = agreement.around()[patch];
                float unlike = 1 - rho * own[patch];
                patches.freedom[patch] *=
                        agreement.credit()[band] * say.at(band, (left + right) / 2, (bottom + top) / 2);
                patches.gain[patch] = (float) Math.log((1 - rho * rho) / (unlike * unlike)) / 2;
                weight = 2 * patches.freedom[patch] * rho / (unlike * energies[patch]);
            }
            int wide = bands.blocksWide(band);
            for (int line = bottom; line < top; line++) {
                for (int block = line * wide + left; block < line * wide + right; block++) {
                    precision[band][block] = weight;
                    correlation[band][block] = own[patch];
                }
            }
        });
        return patches;
    }

    /** Adds the gradient of the last measure's cost to its passes. */
    void pull(CarriedPass earlier, CarriedPass later) {
        onFirst[0] = earlier.pulls;
        onSecond[0] = later.pulls;
        for (int band = Bands.COUNT - 1; band >= 0; band--) {
            for (int line = 0; line < bands.blocksHigh(band); line++) {
                pullLine(band, line);
            }
        }
    }

    private void pullLine(int band, int line) {
        int blocks = bands.blocksWide(band);
        float[] a = bands.first[band];
        float[] b = bands.second[band];
        float[] w = bands.weights[band];
        float[] onA = onFirst[band];
        float[] onB = onSecond[band];
        for (int block = line * blocks, first = 4 * line * blocks; block < (line + 1) * blocks; block++, first += 2) {
            if (bands.weights[band + 1][block] > 0) {
                float cross = precision[band][block];
                float own = cross * correlation[band][block];
                float meanA = bands.first[band + 1][block];
                float meanB = bands.second[band + 1][block];
                float broadA = onFirst[band + 1][block];
                float broadB = onSecond[band + 1][block];
                for (int corner = 0; corner < 4; corner++) {
                    int at = first + (corner >> 1) * 2 * blocks + (corner & 1);
                    float pullA = broadA + own * (a[at] - meanA) - cross * (b[at] - meanB);
                    float pullB = broadB + own * (b[at] - meanB) - cross * (a[at] - meanA);
                    onA[at] = band == 0 ? onA[at] + w[at] * pullA : pullA;
                    onB[at] = band == 0 ? onB[at] + w[at] * pullB : pullB;
                }
            }
        }
    }

    /**
     * The curvature of the last measure's cost for a shift between its passes, in each finest block, per cell squared.
     * It multiplies one pass's slopes by the other's, so their noise does not count as information. Spoils the measure.
     */
    Curvature curvature(Vectors earlierSlopes, Vectors laterSlopes) {
        return new Curvature(
                outer(joined.become(earlierSlopes, 1, laterSlopes)),
                outer(joined.become(earlierSlopes, -1, laterSlopes)));
    }

    private Tensors outer(Vectors slopes) {
        return new Tensors(
                weighted(slopes.east(), slopes.east()),
                weighted(slopes.east(), slopes.north()),
                weighted(slopes.north(), slopes.north()));
    }

    /** The weighted product of two maps over all bands. A broad block's is shared among the samples in it. */
    private float[] weighted(float[] one, float[] other) {
        bands.split(one, other);
        return weighted(bands.product);
    }

    private float[] weighted(float[][] ofBands) {
        float[] broader = new float[bands.product[Bands.COUNT - 1].length];
        for (int band = Bands.COUNT - 1; band >= 0; band--) {
            int wide = bands.blocksWide(band);
            float[] samples = bands.weights[band + 1];
            float[] sums = new float[samples.length];
            for (int line = 0; line < bands.blocksHigh(band); line++) {
                for (int x = 0, block = line * wide; x < wide; x++, block++) {
                    if (samples[block] > 0) {
                        float perSample = broader[line / 2 * (wide / 2) + x / 2]
                                + precision[band][block] * ofBands[band][block] / samples[block];
                        sums[block] = band == 0 ? perSample * samples[block] : perSample;
                    }
                }
            }
            broader = sums;
        }
        return broader;
    }
}
