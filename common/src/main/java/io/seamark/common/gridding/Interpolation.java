package io.seamark.common.gridding;

import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds, for each cell, the four neighbouring pixels around it. The nearest decides whether the cell is clear, so
 * cloud keeps its outline. Where scans overlap, the better pixel wins.
 */
final class Interpolation {
    private static final int NONE = -1;
    private static final double EDGE_TOLERANCE = 1e-4;

    /** Pixels grow about sixfold toward the edge of a swath; a larger step is a break in the file. */
    private static final double LARGEST_STEP = 12;

    private static final int RUN = 64;
    private static final int BAND_ROWS = 64;

    private final int width;

    private final PlacedPixels pixels;
    private final Swath swath;
    private final float[] quality;
    private final IntPredicate wanted;
    private final double largestDiagonal;
    private final double surelySmallCells;
    private final int halfTurn;

    /** For each cell the first corner of its quadrilateral, and its fractional place along both sides. */
    private final int[] corner;

    private final float[] across;
    private final float[] along;

    Interpolation(Grid grid, PlacedPixels pixels, Swath swath, IntPredicate wanted) {
        this.width = grid.width();
        int height = grid.height();
        this.pixels = pixels;
        this.swath = swath;
        this.wanted = wanted;
        quality = swath.layers().get(Layer.QUALITY);
        corner = new int[width * height];
        across = new float[corner.length];
        along = new float[corner.length];
        Arrays.fill(corner, NONE);
        largestDiagonal = LARGEST_STEP * typicalDiagonal();
        surelySmallCells = largestDiagonal / grid.resolution();
        halfTurn = (int) (180 / grid.resolution());
        int runsInLine = (swath.width() + RUN - 2) / RUN;
        int lines = swath.height() - 1;
        float[] lowest = new float[runsInLine * lines];
        float[] highest = new float[lowest.length];
        Rasters.forEachBand(lowest.length, runsInLine + 1, (first, end) -> {
            for (int run = first; run < end; run++) {
                noteRows(run / runsInLine, run % runsInLine * RUN, run, lowest, highest);
            }
        });
        // Each band of the grid takes the pixels in the order of the scan, so the result does not depend on the cores.
        Rasters.forEachBand(height, BAND_ROWS, (firstRow, endRow) -> {
            for (int run = 0; run < lowest.length; run++) {
                if (highest[run] >= firstRow && lowest[run] <= endRow - 1) {
                    coverRun(run / runsInLine, run % runsInLine * RUN, firstRow, endRow);
                }
            }
        });
    }

    /** Notes the rows of the grid that a run of quadrilaterals spans. */
    private void noteRows(int line, int firstColumn, int run, float[] lowest, float[] highest) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int start = line * swath.width(); start <= (line + 1) * swath.width(); start += swath.width()) {
            for (int pixel = start + firstColumn;
                    pixel < start + Math.min(swath.width(), firstColumn + RUN + 1);
                    pixel++) {
                low = pixels.row[pixel] < low ? pixels.row[pixel] : low;
                high = pixels.row[pixel] > high ? pixels.row[pixel] : high;
            }
        }
        lowest[run] = low;
        highest[run] = high;
    }

    private void coverRun(int line, int firstColumn, int firstRow, int endRow) {
        int start = line * swath.width();
        for (int first = start + firstColumn; first < start + Math.min(swath.width() - 1, firstColumn + RUN); first++) {
            cover(first, firstRow, endRow);
        }
    }

    private double typicalDiagonal() {
        int columns = swath.width() - 1;
        long quads = (long) columns * (swath.height() - 1);
        float[] diagonals = new float[(int) Math.min(1000, quads)];
        for (int i = 0; i < diagonals.length; i++) {
            int quad = (int) (i * quads / diagonals.length);
            diagonals[i] = (float) diagonal(quad / columns * swath.width() + quad % columns);
        }
        return Rasters.median(diagonals);
    }

    /** In degrees of latitude. */
    private double diagonal(int first) {
        int last = first + swath.width() + 1;
        double east = Earth.wrap(swath.lon()[last] - swath.lon()[first]) * Angles.cos(swath.lat()[first]);
        double north = swath.lat()[last] - swath.lat()[first];
        return Math.sqrt(east * east + north * north);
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
                || (right - left + top - bottom > surelySmallCells && !(diagonal(first) <= largestDiagonal))) {
            return;
        }
        for (int row = firstRow; row <= lastRow; row++) {
            for (int column = firstColumn; column <= lastColumn; column++) {
                if (wanted.test(row * width + column) && !claim(column, row, first, false)) {
                    claim(column, row, first, true);
                }
            }
        }
    }

    /** Neighbours keep their order along a line, which makes this quicker than Math's. */
    private static float lesser(float a, float b) {
        return a < b ? a : b;
    }

    private static float greater(float a, float b) {
        return a > b ? a : b;
    }

    /** Takes the cell if it lies in the triangle at the quadrilateral's first corner, or at the opposite one. */
    private boolean claim(int column, int row, int first, boolean opposite) {
        int step = opposite ? -1 : 1;
        int apex = opposite ? first + swath.width() + 1 : first;
        double acrossX = pixels.column[apex + step] - pixels.column[apex];
        double acrossY = pixels.row[apex + step] - pixels.row[apex];
        double alongX = pixels.column[apex + step * swath.width()] - pixels.column[apex];
        double alongY = pixels.row[apex + step * swath.width()] - pixels.row[apex];
        double dx = column - (double) pixels.column[apex];
        double dy = row - (double) pixels.row[apex];
        double area = acrossX * alongY - acrossY * alongX;
        double s = (dx * alongY - dy * alongX) / area;
        double t = (acrossX * dy - acrossY * dx) / area;
        if (!(s >= -EDGE_TOLERANCE && t >= -EDGE_TOLERANCE && s + t <= 1 + EDGE_TOLERANCE)) {
            return false;
        }
        float placeAcross = (float) (opposite ? 1 - s : s);
        float placeAlong = (float) (opposite ? 1 - t : t);
        int cell = row * width + column;
        if (corner[cell] == NONE || quality[nearest(first, placeAcross, placeAlong)] > quality[nearest(cell)]) {
            corner[cell] = first;
            across[cell] = placeAcross;
            along[cell] = placeAlong;
        }
        return true;
    }

    boolean covers(int cell) {
        return corner[cell] != NONE;
    }

    int nearest(int cell) {
        return nearest(corner[cell], across[cell], along[cell]);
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
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < 4; i++) {
            int pixel = corner[cell] + i % 2 + i / 2 * swath.width();
            if (!Float.isNaN(source[pixel]) && quality[pixel] >= quality[nearest]) {
                double weight =
                        (i % 2 == 0 ? 1 - across[cell] : across[cell]) * (i / 2 == 0 ? 1 - along[cell] : along[cell]);
                sum += weight * source[pixel];
                weights += weight;
            }
        }
        return (float) (sum / weights);
    }
}
