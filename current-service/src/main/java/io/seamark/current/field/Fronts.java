package io.seamark.current.field;

import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import io.seamark.current.surface.SlopeIntegral;
import java.util.List;

/** The slopes of temperature that all of a window's passes share, at a tile's nodes. */
final class Fronts {
    /** A jet is about this much broader than its front at the surface, and no current that lasts is narrower. */
    static final double JET_KM = 15;

    /** Patterns that move with less slope than this are faint, in kelvin a kilometre. */
    private static final double FAINT = 0.01;

    private final Tile tile;

    /** In kelvin a cell. Not a number where no pass saw the sea. */
    final Vectors mean;

    /** The mean temperature, with the same gaps. */
    final float[] kelvin;

    /** Around each node: the passes, the mean square of their slopes, and the mean product of those of two passes. */
    private final float[] passes;

    private final float[] energy;
    private final float[] shared;

    /** The same three before they are smoothed. */
    private record AtNodes(float[] passes, float[] energy, float[] shared) {}

    Fronts(Tile tile, List<SmoothImage> images) {
        this.tile = tile;
        mean = new Vectors(tile.nodes());
        kelvin = new float[tile.nodes()];
        AtNodes own = new AtNodes(new float[tile.nodes()], new float[tile.nodes()], new float[tile.nodes()]);
        Rasters.forEachRow(tile.nodesHigh(), line -> {
            for (int x = 0; x < tile.nodesWide(); x++) {
                average(images, x * tile.stride(), line * tile.stride(), line * tile.nodesWide() + x, own);
            }
        });

        passes = tile.smooth(own.passes, Tile.AROUND_KM);
        energy = tile.smooth(own.energy, Tile.AROUND_KM);
        shared = tile.smooth(own.shared, Tile.AROUND_KM);
    }

    private void average(List<SmoothImage> images, int column, int row, int node, AtNodes own) {
        int count = 0;
        float east = 0;
        float north = 0;
        float squares = 0;
        float degrees = 0;
        for (SmoothImage image : images) {
            if (image.isClear(column, row)) {
                float across = image.across(column, row);
                float along = image.along(column, row);
                east += across;
                north += along;
                squares += across * across + along * along;
                degrees += image.temperature(column, row);
                count++;
            }
        }
        mean.east()[node] = east / count;
        mean.north()[node] = north / count;
        own.passes[node] = count > 0 ? count : Float.NaN;
        own.energy[node] = count > 1 ? squares / count : 0;
        own.shared[node] = count > 1 ? (east * east + north * north - squares) / (count * (count - 1)) : 0;
        kelvin[node] = degrees / count;
    }

    /**
     * The temperature of the fronts that stand still while the water runs along them. No smooth flow follows such a front
     * exactly, and the miss grows with the speed, so left in the passes it would draw every jet toward rest. It counts by
     * its share of the slopes around it, so a sea of noise or of moving patterns loses nothing. The mean of
     * only two passes is those passes, and is left in.
     */
    float[] standingKelvin() {
        float[] share = standingShare();
        // Unsmoothed, the mean would take the passes' noise and finest patterns with it.
        Vectors rise = mean.map(part -> tile.smooth(part, Tile.NODE_KM))
                .times(Rasters.of(
                        share.length,
                        node -> passes[node] > 2
                                ? tile.stride() * share[node] * (1 - Math.pow(2 / passes[node], 2))
                                : 0));
        // Gaps must stay gaps here: slopes of zero beside a front would bend it into a pattern that stands.
        return Inpainting.fill(SlopeIntegral.of(rise.east(), rise.north(), tile.nodesWide()), tile.nodesWide());
    }

    /** From 0 to 1: the part of the RMS slope that stands still. */
    float[] standingShare() {
        return Rasters.of(energy.length, node -> shared[node] > 0 ? Math.sqrt(shared[node] / energy[node]) : 0);
    }

    /** Near 1 where little moves or flickers, and near 0 where much does. */
    float[] faintness() {
        double faint = Math.pow(FAINT * tile.grid().typicalCellKm(), 2);
        return Rasters.of(
                energy.length, node -> faint / (faint + Math.max(0, energy[node] - Math.max(0, shared[node]))));
    }
}
