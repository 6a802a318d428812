package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.common.raster.Gaussian;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Passes from before the window are followed only where the later ones saw too little of the sea. */
final class LeadIn {
    private static final double WINDOW_START_DAYS = -Drift.CHANGE_LIMIT_SECONDS / 86_400.0;
    private static final double ENOUGH_CLEAR_HOURS = 30;

    /** An image stands for the time until the next, but for no longer than this. */
    private static final double LONGEST_VIEW_HOURS = 4;

    private static final double SMOOTHING_NODES = 2;

    private LeadIn() {}

    /** For each image, the traced nodes at which the pairs that end with it are wanted. */
    static int[][] wantedNodes(Tile tile, List<SmoothImage> images, double[] days) {
        float[] clearHours = new float[tile.tracedWide() * tile.tracedHigh()];
        int[] all = IntStream.range(0, clearHours.length).toArray();
        int[][] wanted = new int[days.length][];
        for (int image = days.length - 1; image >= 0; image--) {
            if (days[image] >= WINDOW_START_DAYS) {
                wanted[image] = all;
            } else {
                float[] around = Gaussian.smooth(clearHours, tile.tracedWide(), SMOOTHING_NODES);
                wanted[image] = Arrays.stream(all)
                        .filter(node -> around[node] < ENOUGH_CLEAR_HOURS)
                        .toArray();
            }
            double untilNext = image + 1 < days.length ? 24 * (days[image + 1] - days[image]) : LONGEST_VIEW_HOURS;
            addWhereClear(tile, images.get(image), (float) Math.min(LONGEST_VIEW_HOURS, untilNext), clearHours);
        }
        return wanted;
    }

    private static void addWhereClear(Tile tile, SmoothImage image, float hours, float[] clearHours) {
        int wide = tile.tracedWide();
        int step = 2 * tile.stride();
        for (int node = 0; node < clearHours.length; node++) {
            clearHours[node] += hours * image.clear(node % wide * step, Math.floorDiv(node, wide) * step);
        }
    }
}
