package io.seamark.common.raster;

import java.util.Arrays;

/** Pixels beside a cloud are cooled by its thin edge, and show the wind's motion instead of the water's. */
public final class CloudEdges {
    private static final int BAND_ROWS = 64;

    private CloudEdges() {}

    /** The cells with more than one gap at sea within a reach. A lone missing pixel is no cloud. */
    public static boolean[] of(float[] sst, int width, boolean[] land, int reach) {
        boolean[] edge = new boolean[sst.length];
        Rasters.forEachBand(sst.length / width, BAND_ROWS, (first, end) -> {
            int[] gapsInColumn = new int[width + 2 * reach + 1];
            int[][] rows = new int[2 * reach + 1][gapsInColumn.length];
            for (int row = first - reach; row < end + reach; row++) {
                int[] gaps = rows[Math.floorMod(row, rows.length)];
                add(gaps, -1, gapsInColumn);
                findGaps(sst, land, width, row, gaps, reach);
                add(gaps, 1, gapsInColumn);
                if (row >= first + reach) {
                    mark(gapsInColumn, 2 * reach, edge, (row - reach) * width, width);
                }
            }
        });
        return edge;
    }

    private static void findGaps(float[] sst, boolean[] land, int width, int row, int[] gaps, int margin) {
        Arrays.fill(gaps, 0);
        for (int column = 0, end = row >= 0 && row < sst.length / width ? width : 0; column < end; column++) {
            if (Float.isNaN(sst[row * width + column]) && !land[row * width + column]) {
                gaps[margin + column] = 1;
            }
        }
    }

    private static void add(int[] gaps, int sign, int[] sums) {
        for (int column = 0; column < sums.length; column++) {
            sums[column] += sign * gaps[column];
        }
    }

    private static void mark(int[] gapsInColumn, int span, boolean[] edge, int start, int width) {
        int gaps = 0;
        for (int column = 0; column < span; column++) {
            gaps += gapsInColumn[column];
        }
        for (int column = 0; column < width; column++) {
            gaps += gapsInColumn[column + span];
            edge[start + column] = gaps > 1;
            gaps -= gapsInColumn[column];
        }
    }
}
