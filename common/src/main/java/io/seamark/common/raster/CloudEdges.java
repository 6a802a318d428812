package io.seamark.common.raster;

/** Pixels beside a cloud are cooled by its thin edge, and show the wind's motion instead of the water's. */
public final class CloudEdges {
    private CloudEdges() {}

    /** The cells with more than one gap at sea within a reach. A lone missing pixel is no cloud. */
    public static boolean[] of(float[] sst, int width, boolean[] land, int reach) {
        int height = sst.length / width;
        boolean[] edge = new boolean[sst.length];
        Rasters.forEachRow(height, row -> {
            int[] gaps = new int[width + 2 * reach + 1];
            for (int y = Math.max(0, row - reach); y <= Math.min(height - 1, row + reach); y++) {
                for (int x = 0; x < width; x++) {
                    gaps[x + reach + 1] += Float.isNaN(sst[y * width + x]) && !land[y * width + x] ? 1 : 0;
                }
            }
            for (int x = 1; x < gaps.length; x++) {
                gaps[x] += gaps[x - 1];
            }
            for (int x = 0; x < width; x++) {
                edge[row * width + x] = gaps[x + 2 * reach + 1] - gaps[x] > 1;
            }
        });
        return edge;
    }
}
