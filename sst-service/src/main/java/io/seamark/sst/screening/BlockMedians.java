package io.seamark.sst.screening;

import io.seamark.common.raster.Extremes;
import io.seamark.common.raster.Rasters;
import io.seamark.sst.pixels.Blocks;
import java.util.Arrays;
import java.util.List;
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

    private BlockMedians(Evidence seen, ChannelDifference kind, Blocks blocks) {
        this.seen = seen;
        this.kind = kind;
        this.blocks = blocks;
        difference = new float[blocks.count()];
        t11 = new float[blocks.count()];
        sst = Rasters.empty(blocks.count());
        count = new int[blocks.count()];
    }

    /** Scratch space for one block: its surely clear pixels, and the T11 of their warm end. */
    private static final class Work {
        final int[] pixels;
        final float[] differences;
        final float[] values;
        int count;
        float warmEnd;

        Work(int mostPixels) {
            pixels = new int[mostPixels];
            differences = new float[mostPixels];
            values = new float[mostPixels];
        }
    }

    static List<BlockMedians> of(Evidence seen, List<ChannelDifference> kinds, boolean[] sure, Blocks blocks) {
        List<BlockMedians> all =
                kinds.stream().map(kind -> new BlockMedians(seen, kind, blocks)).toList();
        Rasters.forEachRow(blocks.down(), () -> new Work(blocks.mostPixels()), (work, row) -> {
            seen.prefetch(
                    row * blocks.side() * blocks.width(),
                    Math.min(blocks.height(), (row + 1) * blocks.side()) * blocks.width());
            for (int block = row * blocks.across(); block < (row + 1) * blocks.across(); block++) {
                work.count = blocks.gather(block, sure, work.pixels);
                work.warmEnd = Float.NaN;
                for (BlockMedians medians : all) {
                    medians.measure(block, work);
                }
            }
        });
        return all;
    }

    private void measure(int block, Work work) {
        kind.at(seen.channels(), seen.light(), work.pixels, work.count, work.differences);
        int usable = gatherT11(work);
        if (usable < FEWEST_IN_BLOCK) {
            return;
        }
        // Most differences have all the pixels, and so share their warm end.
        boolean all = usable == work.count;
        t11[block] = all && !Float.isNaN(work.warmEnd)
                ? work.warmEnd
                : Rasters.select(work.values, 0, usable, usable * 3 / 4);
        work.warmEnd = all ? t11[block] : work.warmEnd;
        gatherWarm(block, work);
        difference[block] = Rasters.median(work.values, count[block]);
    }

    private int gatherT11(Work work) {
        float[] kelvin = seen.channels().t11();
        int usable = 0;
        for (int i = 0; i < work.count; i++) {
            if (!Float.isNaN(work.differences[i])) {
                work.values[usable++] = kelvin[work.pixels[i]];
            }
        }
        return usable;
    }

    private void gatherWarm(int block, Work work) {
        float[] kelvin = seen.channels().t11();
        float warmEnd = t11[block];
        double retrieved = 0;
        int warm = 0;
        for (int i = 0; i < work.count; i++) {
            if (!Float.isNaN(work.differences[i]) && Math.abs(kelvin[work.pixels[i]] - warmEnd) <= WARM_SPAN) {
                work.values[warm++] = work.differences[i];
                retrieved += seen.retrieved()[work.pixels[i]];
            }
        }
        count[block] = warm;
        sst[block] = (float) (retrieved / warm);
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
        for (int block = 0; block < count.length; block++) {
            if (count[block] > 0) {
                products[block] =
                        (float) (Math.sqrt((double) count[block] / blocks.mostPixels()) * value.applyAsDouble(block));
            }
        }
        return products;
    }

    /** Empty if the pass has too few surely clear pixels. */
    Optional<Typical> typical() {
        return Arrays.stream(count).sum() < FEWEST_IN_PASS
                ? Optional.empty()
                : Optional.of(new Typical(median(difference), median(t11)));
    }

    private double median(float[] ofBlocks) {
        return Rasters.median(Rasters.of(count.length, block -> count[block] > 0 ? ofBlocks[block] : Double.NaN));
    }
}
