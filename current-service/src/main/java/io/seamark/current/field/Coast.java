package io.seamark.current.field;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import java.util.function.DoubleFunction;

/**
 * What the land means for a tile's flow. No water flows through the shore, but it may slip along it, as boundary currents do.
 *
 * @param weights on the velocity across the shore
 * @param openness 0 at the shore, through which the wind cannot drive water, and nearly 1 where that no longer holds
 * @param landShare within about a jet's half width
 */
record Coast(Tensors weights, float[] openness, float[] landShare) {
    /** The shore is rounded over this distance: the field cannot follow every bay. */
    private static final double ROUNDING_KM = 6;

    /** Held tighter, a jet that hugs a ragged shore would be stopped at each cape. */
    private static final double ALLOWED_M_S = 0.05;

    /** Land beyond the tile counts too, or the answer near an edge would hang on the box. */
    static Coast of(Tile tile) {
        int margin = (int) Math.ceil(2.5 * Tile.AROUND_KM / tile.nodeKm());
        int wide = tile.nodesWide() + 2 * margin;
        float[] land = Rasters.of(wide * (tile.nodesHigh() + 2 * margin), at -> {
            Position place = tile.place(at % wide - margin, Math.floorDiv(at, wide) - margin);
            return LandMask.isLand(place.lon(), Math.max(-90, Math.min(90, place.lat()))) ? 1 : 0;
        });
        int nodesWide = tile.nodesWide();
        DoubleFunction<float[]> shareWithin = km -> {
            float[] share = Gaussian.smooth(land, wide, km / tile.nodeKm());
            return Rasters.of(
                    tile.nodes(),
                    node -> share[(Math.floorDiv(node, nodesWide) + margin) * wide + node % nodesWide + margin]);
        };
        float[] near = shareWithin.apply(2 * ROUNDING_KM);
        return new Coast(
                weights(tile, shareWithin.apply(Math.max(tile.nodeKm(), ROUNDING_KM))),
                Rasters.of(near.length, node -> Math.max(0, 1 - 2 * near[node])),
                shareWithin.apply(Tile.AROUND_KM));
    }

    /** From 0 at the shore to 1 beyond the reach of a shelf, which makes currents narrow and holds them in place. */
    double offshore(int node) {
        return Math.max(0, 1 - 2 * landShare[node]);
    }

    private static Tensors weights(Tile tile, float[] share) {
        int wide = tile.nodesWide();
        Tensors weights = new Tensors(share.length);
        for (int line = 1; line < tile.nodesHigh() - 1; line++) {
            for (int node = line * wide + 1; node < (line + 1) * wide - 1; node++) {
                double east = (share[node + 1] - share[node - 1]) / tile.cellWidthM(line);
                double north = (share[node + wide] - share[node - wide]) / tile.cellHeightM(line);
                double size = Math.hypot(east, north);
                if (share[node] > 0.35 && share[node] < 0.8 && size > 0) {
                    weights.add(
                            node,
                            (float) Math.pow(tile.nodeKm() / Tile.NODE_KM / ALLOWED_M_S, 2),
                            (float) (east / size),
                            (float) (north / size));
                }
            }
        }
        return weights;
    }
}
