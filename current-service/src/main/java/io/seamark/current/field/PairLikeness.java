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
    private final CarriedPass.Slopes joined;

    /** For each band and block: the weight on its mismatch in 1/K2, and that times its patch's correlation. */
    private final float[][] precision = new float[Bands.COUNT][];

    private final float[][] correlated = new float[Bands.COUNT][];

    PairLikeness(Tile tile, SpareMaps spares) {
        bands = new Bands(tile, spares);
        joined = new CarriedPass.Slopes(Bands.finestBlocks(tile), spares);
        for (int band = 0; band < Bands.COUNT; band++) {
            precision[band] = spares.zeros(bands.all.get(band).samples.length);
            correlated[band] = spares.zeros(precision[band].length);
        }
    }

    Patches measure(CarriedPass earlier, CarriedPass later, Patches.Say say) {
        bands.share(earlier, later);
        bands.split(earlier.temperature, later.temperature);
        Patches patches = new Patches(bands);
        float[] own = new float[patches.freedom.length];
        float[] energies = new float[own.length];
        patches.forEachLine((band, bottom, firstPatch) -> correlate(band, bottom, firstPatch, patches, own, energies));
        Agreement agreement = Agreement.of(patches, own);
        patches.forEachLine(
                (band, bottom, firstPatch) -> weigh(band, bottom, firstPatch, patches, own, energies, agreement, say));
        return patches;
    }

    private void correlate(int number, int bottom, int firstPatch, Patches patches, float[] own, float[] energies) {
        Band band = bands.all.get(number);
        boolean twoLines = bottom + 1 < band.high;
        for (int left = 0, patch = firstPatch; left < band.wide; left += Patches.SIDE, patch++) {
            int block = bottom * band.wide + left;
            boolean twoColumns = left + 1 < band.wide;
            float freedom = overPatch(band.freedom, block, band.wide, twoColumns, twoLines);
            if (freedom > SPENT_FREEDOM) {
                patches.freedom[patch] = freedom - SPENT_FREEDOM;
                energies[patch] = overPatch(band.energy, block, band.wide, twoColumns, twoLines)
                        + 2 * FINEST_K * FINEST_K * freedom * (1 << (2 * number));
                own[patch] = 2 * overPatch(band.product, block, band.wide, twoColumns, twoLines) / energies[patch];
            }
        }
    }

    /** A patch at the edge of the tile may lack a column or a line. */
    private static float overPatch(float[] values, int block, int wide, boolean twoColumns, boolean twoLines) {
        return values[block]
                + (twoColumns ? values[block + 1] : 0)
                + (twoLines ? values[block + wide] : 0)
                + (twoColumns && twoLines ? values[block + wide + 1] : 0);
    }

    private void weigh(
            int number,
            int bottom,
            int firstPatch,
            Patches patches,
            float[] own,
            float[] energies,
            Agreement agreement,
            Patches.Say say) {
        Band band = bands.all.get(number);
        int top = Math.min(band.high, bottom + Patches.SIDE);
        float[] cross = precision[number];
        float[] alike = correlated[number];
        for (int left = 0, patch = firstPatch; left < band.wide; left += Patches.SIDE, patch++) {
            int right = Math.min(band.wide, left + Patches.SIDE);
            float weight = 0;
            if (patches.freedom[patch] > 0) {
                float rho = agreement.around()[patch];
                float unlike = 1 - rho * own[patch];
                patches.freedom[patch] *=
                        agreement.credit()[number] * say.at(number, (left + right) / 2, (bottom + top) / 2);
                patches.gain[patch] = (float) Math.log((1 - rho * rho) / (unlike * unlike)) / 2;
                weight = 2 * patches.freedom[patch] * rho / (unlike * energies[patch]);
            }
            cross[bottom * band.wide + left] = weight;
            cross[bottom * band.wide + right - 1] = weight;
            alike[bottom * band.wide + left] = weight * own[patch];
            alike[bottom * band.wide + right - 1] = weight * own[patch];
        }
        System.arraycopy(cross, bottom * band.wide, cross, (top - 1) * band.wide, band.wide);
        System.arraycopy(alike, bottom * band.wide, alike, (top - 1) * band.wide, band.wide);
    }

    /** Adds the gradient of the last measure's cost to its passes. */
    void pull(CarriedPass earlier, CarriedPass later) {
        for (int band = Bands.COUNT - 1; band > 0; band--) {
            bands.all.get(band).pull(correlated[band], precision[band], bands.all.get(band - 1));
        }
        bands.all.get(0).pull(correlated[0], precision[0], earlier.pulls, later.pulls);
    }

    /**
     * The curvature of the last measure's cost for a shift between its passes, in each finest block, per cell squared.
     * It multiplies one pass's slopes by the other's, so their noise does not count as information. Spoils the measure.
     */
    Curvature curvature(CarriedPass.Slopes earlier, CarriedPass.Slopes later) {
        return new Curvature(outer(earlier, 1, later), outer(earlier, -1, later));
    }

    private Tensors outer(CarriedPass.Slopes one, float factor, CarriedPass.Slopes other) {
        joined.east().become(one.east(), factor, other.east());
        joined.north().become(one.north(), factor, other.north());
        return new Tensors(
                weighted(joined.east(), joined.east()),
                weighted(joined.east(), joined.north()),
                weighted(joined.north(), joined.north()));
    }

    /** The weighted product of two maps over all bands. A broad block's is shared among the samples in it. */
    private float[] weighted(Quarters one, Quarters other) {
        bands.split(one, other);
        float[] broader = new float[precision[Bands.COUNT - 1].length];
        for (int number = Bands.COUNT - 1; number >= 0; number--) {
            broader = perSample(bands.all.get(number), precision[number], broader);
        }
        float[] samples = bands.all.get(0).samples;
        for (int block = 0; block < samples.length; block++) {
            broader[block] *= samples[block];
        }
        return broader;
    }

    private static float[] perSample(Band band, float[] weights, float[] broader) {
        float[] sums = new float[weights.length];
        for (int block = 0; block < sums.length; block++) {
            sums[block] = weights[block] * band.product[block] / (band.samples[block] + Float.MIN_NORMAL);
        }
        for (int line = 0; line < band.high; line++) {
            int first = line / 2 * (band.wide / 2);
            for (int x = 0; x < band.wide; x++) {
                sums[line * band.wide + x] += broader[first + (x >> 1)];
            }
        }
        return sums;
    }
}
