package io.seamark.common.gridding;

import io.seamark.common.pass.Swath;
import java.util.Arrays;

/**
 * Finds, for each cell, the four neighbouring pixels around it. The nearest decides whether the cell is clear, so
 * cloud keeps its outline. Where scans overlap, the better pixel wins.
 */
final class Interpolation {
    private static final int NONE = -1;
    private static final float EDGE_TOLERANCE = 1e-4f;

    private final int width;
    private final int firstCell;
    private final PixelRuns runs;
    private final PlacedPixels pixels;
    private final Swath swath;
    private final float[] quality;
    private final Binning bins;
    private final double surelySmallCells;
    private final int halfTurn;

    /** For each cell of the strip the first corner of its quadrilateral, and its fractional place along both sides. */
    private final int[] corner;

    private final float[] across;
    private final float[] along;

    /** For the strip of the grid from one row up to but excluding another. */
    Interpolation(PixelRuns runs, int firstRow, int endRow, Binning bins) {
        this.runs = runs;
        this.bins = bins;
        width = runs.grid.width();
        firstCell = firstRow * width;
        pixels = runs.pixels;
        swath = runs.swath;
        quality = runs.quality;
        corner = new int[width * (endRow - firstRow)];
        across = new float[corner.length];
        along = new float[corner.length];
        Arrays.fill(corner, NONE);
        surelySmallCells = runs.largestDiagonal / runs.grid.resolution();
        halfTurn = (int) (180 / runs.grid.resolution());
        runs.forEachCornerMeeting(firstRow, endRow, (first, end) -> {
            for (int pixel = first; pixel < end; pixel++) {
                cover(pixel, firstRow, endRow);
            }
        });
    }

    private void cover(int first, int bandStart, int bandEnd) {
        int below = first + swath.width();
        float[] x = pixels.column;
        float[] y = pixels.row;
        float left = lesser(lesser(x[first], x[first + 1]), lesser(x[below], x[below + 1]));
        float right = greater(greater(x[first], x[first + 1]), greater(x[below], x[below + 1]));
        float bottom = lesser(lesser(y[first], y[first + 1]), lesser(y[below], y[below + 1]));
        float top = greater(greater(y[first], y[first + 1]), greater(y[below], y[below + 1]));
        if (!(right - left < halfTurn && Float.isFinite(y[first] + y[first + 1] + y[below] + y[below + 1]))) {
            return;
        }
        int firstColumn = Math.max(0, (int) Math.ceil(left));
        int lastColumn = Math.min(width - 1, (int) Math.floor(right));
        int firstRow = Math.max(bandStart, (int) Math.ceil(bottom));
        int lastRow = Math.min(bandEnd - 1, (int) Math.floor(top));
        if (firstColumn > lastColumn
                || firstRow > lastRow
                || (right - left + top - bottom > surelySmallCells
                        && !(runs.diagonal(first) <= runs.largestDiagonal))) {
            return;
        }
        claim(first, false, firstColumn, lastColumn, firstRow, lastRow);
        claim(first, true, firstColumn, lastColumn, firstRow, lastRow);
    }

    /** Neighbours keep their order along a line, which makes this quicker than Math's. */
    private static float lesser(float a, float b) {
        return a < b ? a : b;
    }

    private static float greater(float a, float b) {
        return a > b ? a : b;
    }

    /** Takes those of some cells that lie in the triangle at the quadrilateral's first corner, or at the opposite one. */
    private void claim(int first, boolean opposite, int firstColumn, int lastColumn, int firstRow, int lastRow) {
        int step = opposite ? -1 : 1;
        int apex = opposite ? first + swath.width() + 1 : first;
        float x = pixels.column[apex];
        float y = pixels.row[apex];
        float acrossX = pixels.column[apex + step] - x;
        float acrossY = pixels.row[apex + step] - y;
        float alongX = pixels.column[apex + step * swath.width()] - x;
        float alongY = pixels.row[apex + step * swath.width()] - y;
        float perArea = 1 / (acrossX * alongY - acrossY * alongX);
        // One loop, since the JIT prepares each for far more rounds than a pixel has cells.
        for (int column = firstColumn, row = firstRow; row <= lastRow; ) {
            float s = ((column - x) * alongY - (row - y) * alongX) * perArea;
            float t = (acrossX * (row - y) - acrossY * (column - x)) * perArea;
            if (s >= -EDGE_TOLERANCE && t >= -EDGE_TOLERANCE && s + t <= 1 + EDGE_TOLERANCE) {
                take(row * width + column, first, opposite ? 1 - s : s, opposite ? 1 - t : t);
            }
            if (++column > lastColumn) {
                column = firstColumn;
                row++;
            }
        }
    }

    private void take(int cell, int first, float placeAcross, float placeAlong) {
        if (!bins.hasEnough(cell)
                && (corner[cell - firstCell] == NONE
                        || (corner[cell - firstCell] != first
                                && quality[nearest(first, placeAcross, placeAlong)] > quality[nearest(cell)]))) {
            corner[cell - firstCell] = first;
            across[cell - firstCell] = placeAcross;
            along[cell - firstCell] = placeAlong;
        }
    }

    boolean covers(int cell) {
        return corner[cell - firstCell] != NONE;
    }

    int nearest(int cell) {
        return nearest(corner[cell - firstCell], across[cell - firstCell], along[cell - firstCell]);
    }

    private int nearest(int first, float placeAcross, float placeAlong) {
        return first + (placeAcross > 0.5 ? 1 : 0) + (placeAlong > 0.5 ? swath.width() : 0);
    }

    /** Bilinear, among the corners that are at least as good as the nearest. */
    float between(float[] source, int cell) {
        int nearest = nearest(cell);
        if (Float.isNaN(source[nearest])) {
            return Float.NaN;
        }
        int first = corner[cell - firstCell];
        int below = first + swath.width();
        float least = quality[nearest];
        float right = across[cell - firstCell];
        float down = along[cell - firstCell];
        double a = counts(source, first, least) ? (1 - right) * (1 - down) : 0;
        double b = counts(source, first + 1, least) ? right * (1 - down) : 0;
        double c = counts(source, below, least) ? (1 - right) * down : 0;
        double d = counts(source, below + 1, least) ? right * down : 0;
        double sum = part(a, source[first])
                + part(b, source[first + 1])
                + part(c, source[below])
                + part(d, source[below + 1]);
        return (float) (sum / (a + b + c + d));
    }

    private boolean counts(float[] source, int pixel, float leastQuality) {
        return !Float.isNaN(source[pixel]) && quality[pixel] >= leastQuality;
    }

    private static double part(double weight, float value) {
        return weight == 0 ? 0 : weight * value;
    }
}
