package io.seamark.common.geo;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * Land and water at 30 arc-seconds, derived from the GSHHG shoreline by scripts/make_land_mask.py,
 * which describes the resource. Lakes of 500 square kilometres or more are water.
 */
public final class LandMask {
    private static final int CELLS_PER_DEGREE = 120;
    private static final int ROWS = 180 * CELLS_PER_DEGREE;
    private static final int[][] CROSSINGS = load();
    private static final Cache<Grid, boolean[]> GRIDS = Caffeine.newBuilder()
            .maximumWeight(2L * Grid.MAX_CELLS)
            .weigher((Grid grid, boolean[] land) -> land.length)
            .build();

    private LandMask() {}

    public static boolean isLand(double lon, double lat) {
        int row = Math.max(0, Math.min(ROWS - 1, (int) ((lat + 90) * CELLS_PER_DEGREE)));
        int found = Arrays.binarySearch(CROSSINGS[row], (int) ((Earth.wrap(lon) + 180) * CELLS_PER_DEGREE));
        int crossingsPassed = found >= 0 ? found + 1 : -found - 1;
        return crossingsPassed % 2 == 1;
    }

    /** Which cells are mostly land. The array is shared: do not change it. */
    public static boolean[] on(Grid grid) {
        return GRIDS.get(grid, LandMask::rasterise);
    }

    /** The share of the sea's cells in which a map has a value. */
    public static double seaCoverage(Grid grid, float[] values) {
        boolean[] land = on(grid);
        int sea = 0;
        int covered = 0;
        for (int cell = 0; cell < land.length; cell++) {
            if (!land[cell]) {
                sea++;
                covered += Float.isNaN(values[cell]) ? 0 : 1;
            }
        }
        return sea == 0 ? 0 : (double) covered / sea;
    }

    private static boolean[] rasterise(Grid grid) {
        int width = grid.width();
        int reach = grid.resolution() * CELLS_PER_DEGREE > 1.5 ? 1 : 0;
        int samples = (2 * reach + 1) * (2 * reach + 1);
        boolean[] land = new boolean[grid.size()];
        for (int row = 0; row < grid.height(); row++) {
            int[] hits = new int[width];
            for (int dy = -reach; dy <= reach; dy++) {
                double lat = grid.lat(row + dy / 3.0);
                for (int column = 0; column < width; column++) {
                    for (int dx = -reach; dx <= reach; dx++) {
                        hits[column] += isLand(grid.lon(column + dx / 3.0), lat) ? 1 : 0;
                    }
                }
            }
            for (int column = 0; column < width; column++) {
                land[row * width + column] = 2 * hits[column] > samples;
            }
        }
        return land;
    }

    private static int[][] load() {
        try (InputStream in = new GZIPInputStream(requireNonNull(LandMask.class.getResourceAsStream("land-mask.gz")))) {
            ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes());
            int[][] rows = new int[ROWS][];
            for (int row = 0; row < ROWS; row++) {
                rows[row] = new int[varint(bytes)];
                int column = 0;
                for (int i = 0; i < rows[row].length; i++) {
                    column += varint(bytes);
                    rows[row][i] = column;
                }
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException("the land mask in Seamark's jar cannot be read", e);
        }
    }

    private static int varint(ByteBuffer bytes) {
        byte next = bytes.get();
        return next >= 0 ? next : (next & 0x7F) | (varint(bytes) << 7);
    }
}
