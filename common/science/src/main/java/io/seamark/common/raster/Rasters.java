package io.seamark.common.raster;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small operations that every kind of map needs. */
public final class Rasters {
    /** A band of cells that is worth handing to another core. */
    public static final int BAND_CELLS = 1 << 14;

    private static final int FEW = 4;

    private Rasters() {}

    public static float[] empty(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** A map from the value of each cell, worked out on all cores. */
    public static float[] of(int size, IntToDoubleFunction value) {
        float[] values = new float[size];
        forEachBand(size, BAND_CELLS, (first, end) -> {
            for (int cell = first; cell < end; cell++) {
                values[cell] = (float) value.applyAsDouble(cell);
            }
        });
        return values;
    }

    /** Runs independent rows on all cores. */
    public static void forEachRow(int height, IntConsumer work) {
        forEachRow(height, () -> work, IntConsumer::accept);
    }

    /** The same, with scratch space that each core makes once. The result must not depend on what is left in it. */
    public static <S> void forEachRow(int height, Supplier<S> newScratch, ObjIntConsumer<S> work) {
        // Cloud and land make rows unequal, so each core takes the next one when it is free.
        AtomicInteger next = new AtomicInteger();
        Thread caller = Thread.currentThread();
        Runnable share = () -> {
            try {
                int row = next.getAndIncrement();
                if (row < height) {
                    S scratch = newScratch.get();
                    for (; row < height && !caller.isInterrupted(); row = next.getAndIncrement()) {
                        work.accept(scratch, row);
                    }
                }
            } finally {
                next.set(height);
            }
        };
        SharedWork.run(Math.min(height - 1, ForkJoinPool.getCommonPoolParallelism()), share);
        if (caller.isInterrupted()) {
            throw new CancellationException("the job was given up");
        }
    }

    /** The results of independent pieces of work in their order, made on all cores. */
    public static <T> List<T> listOf(int count, IntFunction<T> work) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEachRow(count, piece -> results.set(piece, work.apply(piece)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    public static <T> List<T> sideBySide(List<Supplier<T>> work) {
        return listOf(work.size(), piece -> work.get(piece).get());
    }

    /** Work on the rows, or cells, from the first up to but excluding the end. */
    public interface Band {
        void run(int first, int end);
    }

    /** Cuts rows, or cells, into bands of a size and runs those on all cores. */
    public static void forEachBand(int count, int bandSize, Band work) {
        forEachRow(
                (count + bandSize - 1) / bandSize,
                band -> work.run(band * bandSize, Math.min(count, (band + 1) * bandSize)));
    }

    /** The quantile of the values that are not gaps, interpolated between neighbours; NaN if there are none. */
    public static double quantile(float[] values, double share) {
        float[] work = new float[values.length];
        int count = 0;
        for (float value : values) {
            work[count] = value;
            count += Float.isNaN(value) ? 0 : 1;
        }
        if (count == 0) {
            return Double.NaN;
        }
        double rank = share * (count - 1);
        int below = (int) rank;
        float lower = select(work, 0, count, below);
        return rank == below ? lower : lower + (rank - below) * (select(work, below + 1, count, below + 1) - lower);
    }

    /** The median of the first values of a work array, which hold no gap. They are left in another order. */
    public static float median(float[] work, int count) {
        if (count == 0) {
            return Float.NaN;
        }
        float lower = select(work, 0, count, (count - 1) / 2);
        return count % 2 == 1 ? lower : (lower + select(work, count / 2, count, count / 2)) / 2;
    }

    public static double median(float[] values) {
        return quantile(values, 0.5);
    }

    public static double median(DoubleStream values) {
        double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Puts at an index the value that sorting a range would, with none larger before it and none smaller after. */
    public static float select(float[] work, int from, int end, int index) {
        int low = from;
        int high = end - 1;
        while (high - low >= FEW) {
            float pivot = middleOf(work[low], work[(low + high) >>> 1], work[high]);
            int endOfSmaller = moveToFront(work, low, high, pivot);
            if (index < endOfSmaller) {
                high = endOfSmaller - 1;
            } else if (endOfSmaller > low) {
                low = endOfSmaller;
            } else {
                int endOfEqual = moveToFront(work, low, high, Math.nextUp(pivot));
                // An infinite pivot has no next value, but then all are equal.
                if (index < endOfEqual || endOfEqual == low) {
                    return work[index];
                }
                low = endOfEqual;
            }
        }
        for (int next = low + 1; next <= high; next++) {
            float value = work[next];
            int place = next;
            for (; place > low && work[place - 1] > value; place--) {
                work[place] = work[place - 1];
            }
            work[place] = value;
        }
        return work[index];
    }

    /** Swaps whatever the value is, since a branch on noisy values would be mispredicted half of the time. */
    private static int moveToFront(float[] work, int low, int high, float limit) {
        int front = low;
        for (int next = low; next <= high; next++) {
            float value = work[next];
            work[next] = work[front];
            work[front] = value;
            front += value < limit ? 1 : 0;
        }
        return front;
    }

    private static float middleOf(float a, float b, float c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
