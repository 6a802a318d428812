package io.seamark.common.raster;

/**
 * Draws a part of a map into the processor's cache by one sweep. The processor foresees a sweep, but not a loop that
 * skips cloud or follows a flow, and that then waits for memory at every few cells.
 */
public final class Prefetch {
    private static final int LINE_BYTES = 64;

    private static long kept = Integer.MAX_VALUE;

    private Prefetch() {}

    public static void range(float[] values, int first, int end) {
        long sum = 0;
        for (int at = first; at < end; at += LINE_BYTES / Float.BYTES) {
            sum += Float.floatToRawIntBits(values[at]);
        }
        keep(sum);
    }

    public static void range(int[] values, int first, int end) {
        long sum = 0;
        for (int at = first; at < end; at += LINE_BYTES / Integer.BYTES) {
            sum += values[at];
        }
        keep(sum);
    }

    public static void range(long[] values, int first, int end) {
        long sum = 0;
        for (int at = first; at < end; at += LINE_BYTES / Long.BYTES) {
            sum += values[at];
        }
        keep(sum);
    }

    public static void range(char[] values, int first, int end) {
        long sum = 0;
        for (int at = first; at < end; at += LINE_BYTES / Character.BYTES) {
            sum += values[at];
        }
        keep(sum);
    }

    public static void range(byte[] values, int first, int end) {
        long sum = 0;
        for (int at = first; at < end; at += LINE_BYTES) {
            sum += values[at];
        }
        keep(sum);
    }

    /** The JIT would leave out a sweep whose sum had no use. This seldom writes, since that makes the other cores wait. */
    private static void keep(long sum) {
        if (sum == kept) {
            kept = sum + 1;
        }
    }
}
