package io.seamark.current.marker;

import io.seamark.common.geo.Grid;

/** How markers are searched for and judged. */
public record MarkerSettings(
        double patchKm,
        double fastestMetresPerSecond,
        double maxError,
        double maxRelativeError,
        double errorFactor,
        Similarity similarity) {
    private static final int SMALLEST_REACH = 5;
    private static final int LARGEST_REACH = 20;

    /** Cells from a patch's centre to its edge: enough to hold a pattern, few enough to be quick. */
    int patchReach(Grid grid) {
        return (int) Math.max(SMALLEST_REACH, Math.min(LARGEST_REACH, Math.round(patchKm / grid.typicalCellKm() / 2)));
    }
}
