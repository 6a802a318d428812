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

    /** Whether any of the nine is above a limit. */
    public static boolean exceeds(float[] values, int width, int column, int row, double limit) {
        int pixel = row * width + column;
        int left = column > 0 ? 1 : 0;
        int right = column < width - 1 ? 1 : 0;
        return anyOfThree(values, pixel, left, right, limit)
                || (row > 0 && anyOfThree(values, pixel - width, left, right, limit))
                || (pixel + width < values.length && anyOfThree(values, pixel + width, left, right, limit));
    }

    private static boolean anyOfThree(float[] values, int middle, int left, int right, double limit) {
        return values[middle - left] > limit || values[middle] > limit || values[middle + right] > limit;
    }
}
