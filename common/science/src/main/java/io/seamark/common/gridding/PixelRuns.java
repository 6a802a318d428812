package io.seamark.common.gridding;

import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

/** A swath's quadrilaterals of four pixels, in runs along its lines, with the rows of the grid that each run spans. */
final class PixelRuns {
    /** Pixels grow about sixfold toward the edge of a swath; a larger step is a break in the file. */
    private static final double LARGEST_STEP = 12;

    private static final int RUN = 64;

    final Grid grid;
    final PlacedPixels pixels;
    final Swath swath;
    final float[] quality;
    final double largestDiagonal;
    private final int runsInLine;
    private final float[] lowest;
    private final float[] highest;

    PixelRuns(Grid grid, PlacedPixels pixels, Swath swath) {
        this.grid = grid;
        this.pixels = pixels;
        this.swath = swath;
        quality = swath.layers().get(Layer.QUALITY);
        largestDiagonal = LARGEST_STEP * typicalDiagonal();
        runsInLine = (swath.width() + RUN - 2) / RUN;
        lowest = new float[runsInLine * (swath.height() - 1)];
        highest = new float[lowest.length];
        Rasters.forEachBand(lowest.length, runsInLine + 1, (first, end) -> {
            for (int run = first; run < end; run++) {
                noteRows(run / runsInLine, run % runsInLine * RUN, run);
            }
        });
    }

    /** Gives the first corners of the runs that meet some rows, in the order of the scan, so that no result depends on the cores. */
    void forEachMeeting(int firstRow, int endRow, Rasters.Band corners) {
        for (int run = 0; run < lowest.length; run++) {
            if (highest[run] >= firstRow && lowest[run] <= endRow - 1) {
                int start = run / runsInLine * swath.width();
                int column = run % runsInLine * RUN;
                corners.run(start + column, start + Math.min(swath.width() - 1, column + RUN));
            }
        }
    }

    private void noteRows(int line, int firstColumn, int run) {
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
    double diagonal(int first) {
        int last = first + swath.width() + 1;
        double east = Earth.wrap(swath.lon()[last] - swath.lon()[first]) * Angles.cos(swath.lat()[first]);
        double north = swath.lat()[last] - swath.lat()[first];
        return Math.sqrt(east * east + north * north);
    }
}
