package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.common.raster.Sampling;
import io.seamark.current.image.WaterImage;
import java.time.Instant;

/** Where the water at each node of a tile was, or will be, when an image saw it. Traced at every other node. */
final class Paths {
    private final SmoothImage image;
    private final int wide;
    private final float cellsBetween;

    /** For each traced node: column, row, and the time in seconds. */
    private final float[] ends;

    Paths(Tile tile, Drift drift, Instant centre, double start, WaterImage source, SmoothImage image, double[] shift) {
        this.image = image;
        wide = tile.nodesWide() / 2 + 1;
        int high = tile.nodesHigh() / 2 + 1;
        int step = 2 * tile.stride();
        cellsBetween = step;
        ends = new float[3 * wide * high];
        double[] place = new double[2];
        for (int y = 0; y < high; y++) {
            for (int x = 0; x < wide; x++) {
                place[0] = x * step;
                place[1] = y * step;
                double seen = source.secondsFrom(centre, tile.firstColumn() + x * step, tile.firstRow() + y * step);
                drift.move(place, start, seen);
                ends[3 * (y * wide + x)] = (float) (place[0] + shift[0]);
                ends[3 * (y * wide + x) + 1] = (float) (place[1] + shift[1]);
                ends[3 * (y * wide + x) + 2] = (float) seen;
            }
        }
    }

    float seconds(int x, int y) {
        return ends[3 * (y / 2 * wide + x / 2) + 2];
    }

    /**
     * Reads the image at the end of a node's path, which must not be the last of its line or column. The slopes
     * are turned and stretched into those that the pattern had at the start.
     */
    boolean read(int x, int y, float[] into) {
        int first = 3 * (y / 2 * wide + x / 2);
        int line = 3 * wide;
        float right = (x & 1) * 0.5f;
        float up = (y & 1) * 0.5f;
        if (!image.read(
                Sampling.blend(ends, first, 3, line, right, up),
                Sampling.blend(ends, first + 1, 3, line, right, up),
                into)) {
            return false;
        }
        float across = into[1] * (ends[first + 3] - ends[first]) + into[2] * (ends[first + 4] - ends[first + 1]);
        float along =
                into[1] * (ends[first + line] - ends[first]) + into[2] * (ends[first + line + 1] - ends[first + 1]);
        into[1] = across / cellsBetween;
        into[2] = along / cellsBetween;
        return true;
    }
}
