package io.seamark.current.field;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Parcels;
import java.util.Arrays;

/**
 * Where the water at each node of a tile was, or will be, when an image saw it. Paths are traced from every other node,
 * and one line of nodes at a time is placed between them.
 */
final class Paths {
    /** Enough for the vectorised loops, and few enough to stay in the nearest cache. */
    private static final int AT_ONCE = 512;

    /** The column at the end of a path that was not traced. */
    private static final float NOWHERE = -1e8f;

    private final SmoothImage image;
    private final int wide;
    private final int step;
    private final float[] tracedColumns;
    private final float[] tracedRows;

    /** The ends on the current line, and the first traced node below it. */
    private final float[] columns;

    private final float[] rows;
    private int lineStart;

    Paths(Tile tile, SmoothImage image) {
        this.image = image;
        wide = tile.tracedWide();
        step = 2 * tile.stride();
        tracedColumns = new float[image.seconds.length];
        tracedRows = new float[image.seconds.length];
        Arrays.fill(tracedColumns, NOWHERE);
        columns = new float[tile.nodesWide() - 1];
        rows = new float[columns.length];
    }

    /** Traces both halves of the paths that pass through some of the traced nodes at a time. */
    static void trace(Drift drift, double seconds, int[] nodes, Paths back, Paths forth) {
        for (int first = 0; first < nodes.length; first += AT_ONCE) {
            int[] batch = Arrays.copyOfRange(nodes, first, Math.min(nodes.length, first + AT_ONCE));
            Parcels water = back.startAt(drift, seconds, batch);
            back.follow(water.copy(), batch);
            forth.follow(water, batch);
        }
    }

    /** Moves the ends of traced paths by a share of a displacement. */
    void displace(int[] nodes, Vectors displacement, float share) {
        for (int i = 0; i < nodes.length; i++) {
            tracedColumns[nodes[i]] += share * displacement.east()[i];
            tracedRows[nodes[i]] += share * displacement.north()[i];
        }
    }

    private Parcels startAt(Drift drift, double seconds, int[] nodes) {
        float[] startColumns = new float[nodes.length];
        float[] startRows = new float[nodes.length];
        for (int i = 0, line = 0; i < nodes.length; i++) {
            while (nodes[i] >= (line + 1) * wide) {
                line++;
            }
            startColumns[i] = (nodes[i] - line * wide) * step;
            startRows[i] = line * step;
        }
        return Parcels.at(drift, startColumns, startRows, seconds);
    }

    private void follow(Parcels water, int[] nodes) {
        float[] seen = new float[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            seen[i] = image.seconds[nodes[i]];
        }
        water.moveTo(seen);
        for (int i = 0; i < nodes.length; i++) {
            tracedColumns[nodes[i]] = water.columns[i];
            tracedRows[nodes[i]] = water.rows[i];
        }
    }

    /** Notes the nodes of a line, which must not be the last, that are clear in both images. Returns where they end. */
    static int shared(int line, Paths back, Paths forth, int[] into, int first) {
        back.lineStart = line / 2 * back.wide;
        forth.lineStart = back.lineStart;
        int up = line % 2 * back.wide;
        int next = first;
        for (int traced = 0; traced < back.wide - 1; traced++) {
            if (back.place(traced, up)) {
                forth.place(traced, up);
                into[next] = 2 * traced;
                next += back.clear(2 * traced) & forth.clear(2 * traced);
                into[next] = 2 * traced + 1;
                next += back.clear(2 * traced + 1) & forth.clear(2 * traced + 1);
            }
        }
        return next;
    }

    /** Places the two nodes that follow a traced one, if all four corners around them were traced. */
    private boolean place(int traced, int up) {
        int at = lineStart + traced;
        if (tracedColumns[at] + tracedColumns[at + 1] + tracedColumns[at + wide] + tracedColumns[at + wide + 1]
                < NOWHERE / 2) {
            return false;
        }
        float column = (tracedColumns[at] + tracedColumns[at + up]) * 0.5f;
        float row = (tracedRows[at] + tracedRows[at + up]) * 0.5f;
        float nextColumn = column * 0.5f + (tracedColumns[at + 1] + tracedColumns[at + up + 1]) * 0.25f;
        float nextRow = row * 0.5f + (tracedRows[at + 1] + tracedRows[at + up + 1]) * 0.25f;
        columns[2 * traced] = column;
        columns[2 * traced + 1] = nextColumn;
        rows[2 * traced] = row;
        rows[2 * traced + 1] = nextRow;
        return true;
    }

    private int clear(int x) {
        return image.clear(columns[x], rows[x]);
    }

    /** When the image saw a node of the current line. */
    float seconds(int x) {
        return image.seconds[lineStart + (x >> 1)];
    }

    /**
     * Reads the temperature and its two slopes at the ends of some clear nodes of the line. The slopes are turned and
     * stretched into those that the pattern had at the start.
     */
    void read(int[] nodes, int first, int end, float[] into) {
        float perCell = 1f / step;
        for (int i = first; i < end; i++) {
            int at = 3 * (i - first);
            int traced = lineStart + (nodes[i] >> 1);
            image.read(columns[nodes[i]], rows[nodes[i]], into, at);
            float across = into[at + 1] * perCell;
            float along = into[at + 2] * perCell;
            float column = tracedColumns[traced];
            float row = tracedRows[traced];
            into[at + 1] = across * (tracedColumns[traced + 1] - column) + along * (tracedRows[traced + 1] - row);
            into[at + 2] = across * (tracedColumns[traced + wide] - column) + along * (tracedRows[traced + wide] - row);
        }
    }
}
