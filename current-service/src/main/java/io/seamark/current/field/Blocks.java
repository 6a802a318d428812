package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;

/** A coarse lattice over a tile, for motions that are broad. Values between its points are bilinear. */
final class Blocks {
    private final Tile tile;

    /** In traced nodes. */
    private final int side;

    private final int wide;
    private final int high;
    private final float[][] cellsPerMetre;

    Blocks(Tile tile) {
        this.tile = tile;
        side = (int) Math.max(1, Math.round(Tile.ALIKE_KM / 2 / tile.nodeKm()));
        wide = (tile.tracedWide() - 1) / side + 2;
        high = (tile.tracedHigh() - 1) / side + 2;
        cellsPerMetre = new float[][] {
            Rasters.of(count(), block -> 1 / tile.cellWidthM(node(block) / tile.nodesWide())),
            Rasters.of(count(), block -> 1 / tile.cellHeightM(node(block) / tile.nodesWide()))
        };
    }

    int count() {
        return wide * high;
    }

    /** The nearest node of the tile. */
    int node(int block) {
        return Math.min(tile.nodesHigh() - 1, block / wide * 2 * side) * tile.nodesWide()
                + Math.min(tile.nodesWide() - 1, block % wide * 2 * side);
    }

    /** Way 0 is eastward, and 1 northward. */
    float cellsPerMetre(int way, int block) {
        return cellsPerMetre[way][block];
    }

    float[] atNodes(float[] values) {
        int nodesWide = tile.nodesWide();
        return Rasters.of(
                tile.nodes(),
                node -> Sampling.bilinear(
                        values, wide, node % nodesWide / (2.0 * side), Math.floorDiv(node, nodesWide) / (2.0 * side)));
    }

    float[] atTracedNodes(float[] values, SpareMaps spares) {
        int tracedWide = tile.tracedWide();
        float[] traced = spares.zeros(tracedWide * tile.tracedHigh());
        float perSide = 1f / side;
        for (int line = 0; line < tile.tracedHigh(); line++) {
            float up = line % side * perSide;
            for (int x = 0, at = line / side * wide; x < tracedWide; at++) {
                float left = values[at] + up * (values[at + wide] - values[at]);
                float right = values[at + 1] + up * (values[at + wide + 1] - values[at + 1]);
                for (int step = 0; step < side && x < tracedWide; step++, x++) {
                    traced[line * tracedWide + x] = left + step * perSide * (right - left);
                }
            }
        }
        return traced;
    }

    /** The transpose of {@link #atTracedNodes}. */
    float[] gathered(float[] traced) {
        int tracedWide = tile.tracedWide();
        float[] values = new float[count()];
        float perSide = 1f / side;
        for (int line = 0; line < tile.tracedHigh(); line++) {
            float up = line % side * perSide;
            for (int x = 0, at = line / side * wide; x < tracedWide; at++) {
                float whole = 0;
                float right = 0;
                for (int step = 0; step < side && x < tracedWide; step++, x++) {
                    whole += traced[line * tracedWide + x];
                    right += step * perSide * traced[line * tracedWide + x];
                }
                values[at] += (1 - up) * (whole - right);
                values[at + 1] += (1 - up) * right;
                values[at + wide] += up * (whole - right);
                values[at + wide + 1] += up * right;
            }
        }
        return values;
    }
}
