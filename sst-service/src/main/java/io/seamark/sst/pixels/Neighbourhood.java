package io.seamark.sst.pixels;

/** The values around a pixel that are not gaps. */
public final class Neighbourhood {
    private Neighbourhood() {}

    /** Copies those within reach into a work array, and returns how many there are. */
    public static int gather(float[] values, int width, int column, int row, int reach, float[] work) {
        int count = 0;
        int lastRow = Math.min(values.length / width - 1, row + reach);
        int lastColumn = Math.min(width - 1, column + reach);
        for (int line = Math.max(0, row - reach); line <= lastRow; line++) {
            for (int pixel = line * width + Math.max(0, column - reach); pixel <= line * width + lastColumn; pixel++) {
                if (!Float.isNaN(values[pixel])) {
                    work[count++] = values[pixel];
                }
            }
        }
        return count;
    }

    public static float max(float[] work, int count) {
        float max = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            max = work[i] > max ? work[i] : max;
        }
        return max;
    }

    public static float min(float[] work, int count) {
        float min = Float.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            min = work[i] < min ? work[i] : min;
        }
        return min;
    }
}
