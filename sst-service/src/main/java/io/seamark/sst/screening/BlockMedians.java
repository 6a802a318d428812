package io.seamark.sst.screening;

import io.seamark.common.raster.Extremes;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the surely clear pixels of each block show of one channel difference. */
final class BlockMedians {
    /** A difference, and the T11 of the sea over which it was found. */
    record Typical(double difference, double t11) {}

    private static final int FEWEST_IN_BLOCK = 4;
    private static final int FEWEST_IN_PASS = 30;
    /** A block is described by the pixels within this many kelvin of its warm end. */
    private static final double WARM_SPAN = 1;

    /** Blocks this far from recent passes are cloud. It leaves room for a step in a channel's calibration. */
    private static final double LARGEST_CHANGE_KELVIN = 2.5;

    /** Moist air changes the differences too, but leaves the retrieved SST within this much. */
    private static final double COLDER_KELVIN = 1;

    final ChannelDifference kind;
    final Blocks blocks;
    final float[] difference;
    final float[] t11;

    private final Evidence seen;
    private final float[] sst;
    private final int[] count;

    BlockMedians(Evidence seen, ChannelDifference kind, boolean[] sure, Blocks blocks) {
        this.seen = seen;
        this.kind = kind;
        this.blocks = blocks;
        difference = new float[blocks.count()];
        t11 = new float[blocks.count()];
        sst = Rasters.empty(blocks.count());
        count = new int[blocks.count()];
        Rasters.forEachRow(
                count.length, () -> new float[blocks.mostPixels()], (work, block) -> measure(sure, block, work));
    }

    private void measure(boolean[] sure, int block, float[] work) {
        float[] kelvin = seen.channels().t11();
        int[] pixels = blocks.pixels(block);
        int usable = 0;
        for (int pixel : pixels) {
            if (sure[pixel] && !Float.isNaN(seen.difference(kind, pixel))) {
                work[usable] = kelvin[pixel];
                pixels[usable++] = pixel;
            }
        }
        if (usable < FEWEST_IN_BLOCK) {
            return;
        }
        t11[block] = Rasters.select(work, 0, usable, usable * 3 / 4);
        double retrieved = 0;
        for (int i = 0; i < usable; i++) {
            if (Math.abs(kelvin[pixels[i]] - t11[block]) <= WARM_SPAN) {
                work[count[block]++] = seen.difference(kind, pixels[i]);
                retrieved += seen.retrieved()[pixels[i]];
            }
        }
        difference[block] = Rasters.median(work, count[block]);
        sst[block] = (float) (retrieved / count[block]);
    }

    /** The blocks that have a median. */
    IntStream measured() {
        return IntStream.range(0, count.length).filter(block -> count[block] > 0);
    }

    double limit(int block) {
        return seen.limit(kind.limit(seen.limits()), blocks.middle(block));
    }

    IntStream unlike(Typical recent) {
        return measured()
                .filter(block -> Math.abs(difference[block] - recent.difference())
                        > LARGEST_CHANGE_KELVIN
                                + ChannelDifference.RISE_PER_KELVIN * Math.abs(t11[block] - recent.t11()));
    }

    /** A smooth deck is colder than the warmest sea within reach, and its channels differ from those there. */
    IntStream decks(double km, double doubt) {
        int[] warmest = Extremes.placesOfLargest(sst, blocks.across(), (int) Math.ceil(km / blocks.km()));
        return measured()
                .filter(block -> sst[warmest[block]] - sst[block] > COLDER_KELVIN)
                .filter(block -> kind.towardCloud(
                                difference[block] - difference[warmest[block]], t11[block] - t11[warmest[block]])
                        > doubt * limit(block));
    }

    void drop(int block) {
        count[block] = 0;
        sst[block] = Float.NaN;
    }

    /** A block that is all surely clear has a weight of 1. */
    float[] weighted(IntToDoubleFunction value) {
        float[] products = new float[count.length];
        measured()
                .forEach(block -> products[block] =
                        (float) (Math.sqrt((double) count[block] / blocks.mostPixels()) * value.applyAsDouble(block)));
        return products;
    }

    /** Empty if the pass has too few surely clear pixels. */
    Optional<Typical> typical() {
        return Arrays.stream(count).sum() < FEWEST_IN_PASS
                ? Optional.empty()
                : Optional.of(new Typical(
                        Rasters.median(measured().mapToDouble(block -> difference[block])),
                        Rasters.median(measured().mapToDouble(block -> t11[block]))));
    }
}
