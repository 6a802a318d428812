package io.seamark.current.field;

import io.seamark.common.geo.Earth;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import io.seamark.current.surface.SlopeIntegral;
import java.util.List;

/** The slopes of temperature that all of a window's passes share, at a tile's nodes. */
final class Fronts {
    /** Of sea water at about 15 C, for each kelvin. */
    private static final double EXPANSION = 2e-4;

    /** Nearer the equator the balance fails, and fronts are taken to carry what they would here. */
    private static final double LEAST_LATITUDE = 20;

    /** The depth to which a front is taken to reach: about that of the main thermocline. */
    private static final double DEPTH_M = 500;

    /** A jet is about this much broader than its front at the surface, and no current that lasts is narrower. */
    static final double JET_KM = 15;

    /** The mean is smoothed over this before it is taken from the passes, or it would take their noise and fine patterns too. */
    private static final double STANDING_KM = 5;

    /** Patterns that move with less slope than this are faint, in kelvin a kilometre. */
    private static final double FAINT = 0.01;

    private final Tile tile;

    /** In kelvin a cell. Not a number where no pass saw the sea. */
    private final Vectors mean;

    /** Around each node: the passes, the mean square of their slopes, and the mean product of those of two passes. */
    private final float[] passes;

    private final float[] energy;
    private final float[] shared;

    Fronts(Tile tile, List<SmoothImage> images) {
        this.tile = tile;
        mean = new Vectors(tile.nodes());
        float[][] sums = new float[3][tile.nodes()];
        Rasters.forEachRow(tile.nodesHigh(), line -> {
            for (int x = 0; x < tile.nodesWide(); x++) {
                average(images, x * tile.stride(), line * tile.stride(), line * tile.nodesWide() + x, mean, sums);
            }
        });
        passes = tile.smooth(sums[0], Tile.AROUND_KM);
        energy = tile.smooth(sums[1], Tile.AROUND_KM);
        shared = tile.smooth(sums[2], Tile.AROUND_KM);
    }

    private static void average(List<SmoothImage> images, int column, int row, int node, Vectors mean, float[][] sums) {
        int count = 0;
        float east = 0;
        float north = 0;
        float squares = 0;
        for (SmoothImage image : images) {
            if (image.isClear(column, row)) {
                float across = image.across(column, row);
                float along = image.along(column, row);
                east += across;
                north += along;
                squares += across * across + along * along;
                count++;
            }
        }
        mean.east()[node] = east / count;
        mean.north()[node] = north / count;
        sums[0][node] = count > 0 ? count : Float.NaN;
        sums[1][node] = count > 1 ? squares / count : 0;
        sums[2][node] = count > 1 ? (east * east + north * north - squares) / (count * (count - 1)) : 0;
    }

    /**
     * The temperature of the fronts that stand still while the water runs along them. No smooth flow follows such a front
     * exactly, and the miss grows with the speed, so left in the passes it would draw every jet toward rest. It counts by
     * its share of the slopes around it, so a sea of noise or of moving patterns loses nothing. The mean of
     * only two passes is those passes, and is left in.
     */
    float[] standingKelvin() {
        float[] share = standingShare();
        Vectors rise = mean.map(part -> tile.smooth(part, STANDING_KM))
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

    /** The current in m/s that would balance them if they reached some way down. Strong fronts carry jets, seen or not. */
    Vectors thermalWind() {
        Vectors slopes = acrossGaps(mean);
        Vectors wind = new Vectors(tile.nodes());
        int wide = tile.nodesWide();
        for (int line = 0; line < tile.nodesHigh(); line++) {
            double lat = tile.place(line * wide).lat();
            double factor = Earth.GRAVITY_M_S2
                    * EXPANSION
                    * DEPTH_M
                    / Earth.coriolis(Math.copySign(Math.max(LEAST_LATITUDE, Math.abs(lat)), lat));
            double toEast = -factor / tile.cellHeightM(line);
            double toNorth = factor / tile.cellWidthM(line);
            for (int node = line * wide; node < (line + 1) * wide; node++) {
                wind.east()[node] = (float) (toEast * slopes.north()[node]);
                wind.north()[node] = (float) (toNorth * slopes.east()[node]);
            }
        }
        return wind;
    }

    /** Cloud tests often take out the front itself, so the slopes are carried over narrow gaps and fade into wide ones. */
    private Vectors acrossGaps(Vectors slopes) {
        int nodes = tile.nodes();
        float[] seen = tile.smooth(Rasters.of(nodes, node -> Float.isNaN(slopes.east()[node]) ? 0 : 1), JET_KM);
        return slopes.map(part ->
                        tile.smooth(Rasters.of(nodes, node -> Float.isNaN(part[node]) ? 0 : part[node]), JET_KM))
                .times(Rasters.of(nodes, node -> 1 / Math.max(0.5, seen[node])));
    }
}
