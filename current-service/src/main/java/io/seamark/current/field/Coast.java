package io.seamark.current.field;

import io.seamark.common.geo.LandMask;
import io.seamark.common.raster.Gaussian;
import io.seamark.current.field.StreamSplines.Tensors;

/** The condition that no water flows through the shore. It may slip along it, as boundary currents do. */
final class Coast {
    /** The shore is rounded over this distance: the field cannot follow every bay. */
    private static final double ROUNDING_KM = 8;

    private static final double ALLOWED_M_S = 0.006;

    private Coast() {}

    /** Weights on the velocity across the shore. */
    static Tensors weights(Tile tile) {
        boolean[] land = LandMask.on(tile.grid());
        int wide = tile.nodesWide();
        int gridWidth = tile.grid().width();
        float[] share = new float[tile.nodes()];
        for (int node = 0; node < share.length; node++) {
            int row = tile.firstRow() + Math.min(tile.height() - 1, node / wide * tile.stride());
            share[node] =
                    land[row * gridWidth + tile.firstColumn() + Math.min(tile.width() - 1, node % wide * tile.stride())]
                            ? 1
                            : 0;
        }
        share = Gaussian.smooth(
                share, wide, Math.max(1, ROUNDING_KM / tile.grid().typicalCellKm() / tile.stride()));
        Tensors weights = new Tensors(share.length);
        for (int line = 1; line < tile.nodesHigh() - 1; line++) {
            for (int node = line * wide + 1; node < (line + 1) * wide - 1; node++) {
                double east = (share[node + 1] - share[node - 1]) / tile.cellWidthM(line);
                double north = (share[node + wide] - share[node - wide]) / tile.cellHeightM(line);
                double size = Math.hypot(east, north);
                if (share[node] > 0.35 && share[node] < 0.8 && size > 0) {
                    weights.add(node, (float) (1 / (ALLOWED_M_S * ALLOWED_M_S)), (float) (east / size), (float)
                            (north / size));
                }
            }
        }
        return weights;
    }
}
