package io.seamark.sst.screening;

import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The clear-sky value of one channel difference across a pass: its medians, smoothed as far as the air is alike. */
final class ClearSkyValues {
    private static final double NEAR_KM = 60;
    private static final double FAR_KM = 250;
    /** A sea that is all surely clear has a support of 1. At this much, the next wider estimate counts half. */
    private static final double HALF_SUPPORT = 0.02;

    /** The limits widen by these factors where the value comes from far away, or from the pass as a whole. */
    private static final float FAR_DOUBT = 1.4f;

    private static final float WHOLE_PASS_DOUBT = 2;

    final BlockMedians medians;
    private final float[] difference;
    private final float[] t11;
    private final float[] doubt;

    private ClearSkyValues(BlockMedians medians, BlockMedians.Typical fallback) {
        this.medians = medians;
        difference = new float[medians.blocks.count()];
        t11 = new float[difference.length];
        doubt = new float[difference.length];
        Arrays.fill(difference, (float) fallback.difference());
        Arrays.fill(t11, (float) fallback.t11());
        Arrays.fill(doubt, WHOLE_PASS_DOUBT);
        refine(FAR_KM, FAR_DOUBT);
        refine(NEAR_KM, 1);
    }

    /** Leaves out the differences of which neither this pass nor recent ones show a clear sky. */
    static List<ClearSkyValues> learn(List<BlockMedians> all, RecentSky recent) {
        drop(
                all,
                all.stream()
                        .flatMapToInt(medians ->
                                recent.of(medians.kind).map(medians::unlike).orElse(IntStream.empty())));
        drop(
                all,
                all.stream()
                        .flatMapToInt(medians ->
                                IntStream.concat(medians.decks(NEAR_KM, 1), medians.decks(FAR_KM, WHOLE_PASS_DOUBT))));
        drop(all, smoothed(all, recent).stream().flatMapToInt(ClearSkyValues::outliers));
        return smoothed(all, recent);
    }

    /** Cloud in one difference spoils a block for all. */
    private static void drop(List<BlockMedians> all, IntStream cloudy) {
        for (int block : cloudy.toArray()) {
            all.forEach(medians -> medians.drop(block));
        }
    }

    private static List<ClearSkyValues> smoothed(List<BlockMedians> all, RecentSky recent) {
        return Rasters.listOf(
                        all.size(),
                        i -> all.get(i)
                                .typical()
                                .or(() -> recent.of(all.get(i).kind))
                                .map(fallback -> new ClearSkyValues(all.get(i), fallback)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private IntStream outliers() {
        return medians.measured()
                .filter(block ->
                        departure(block, medians.difference[block], medians.t11[block]) > medians.limit(block));
    }

    private void refine(double km, float doubtThere) {
        Function<IntToDoubleFunction, float[]> smooth =
                value -> Gaussian.smooth(medians.weighted(value), medians.blocks.across(), km / medians.blocks.km());
        float[] support = smooth.apply(block -> 1);
        float[] differences = smooth.apply(block -> medians.difference[block]);
        float[] temperatures = smooth.apply(block -> medians.t11[block]);
        for (int block = 0; block < support.length; block++) {
            double total = support[block] + HALF_SUPPORT;
            difference[block] = (float) ((differences[block] + HALF_SUPPORT * difference[block]) / total);
            t11[block] = (float) ((temperatures[block] + HALF_SUPPORT * t11[block]) / total);
            doubt[block] = (float) ((support[block] * doubtThere + HALF_SUPPORT * doubt[block]) / total);
        }
    }

    /** How far a difference lies toward cloud, in kelvin. It counts less where few clear pixels were near. */
    private float departure(int block, float value, float kelvin) {
        return medians.kind.towardCloud(value - difference[block], kelvin - t11[block]) / doubt[block];
    }

    /** Sets a row's pixels against their blocks. */
    void compare(SeaRow row, SeaRow.Comparison into) {
        medians.kind.at(row.seen.channels(), row.seen.light(), row.pixels, row.count, into.above());
        for (int i = 0; i < row.count; i++) {
            int block = row.blocks[i];
            into.above()[i] -= difference[block];
            into.warmer()[i] = row.t11[i] - t11[block];
            into.doubt()[i] = doubt[block];
        }
    }

    float ofBlock(int block) {
        return difference[block];
    }

    float atPixel(int pixel) {
        return medians.blocks.interpolate(difference, pixel);
    }
}
