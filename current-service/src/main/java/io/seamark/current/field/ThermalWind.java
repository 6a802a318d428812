package io.seamark.current.field;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Position;
import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The current that would balance a tile's fronts if they reached some way down. Strong fronts carry jets, seen or not.
 *
 * @param velocity in m/s at each node
 * @param wall from 0 to 1: how far the fronts around each node are too steep to stand upright
 */
record ThermalWind(Vectors velocity, float[] wall) {
    /** Of sea water at about 15 C, for each kelvin. */
    private static final double EXPANSION = 2e-4;

    /** Nearer the equator the balance fails, and fronts are taken to carry what they would here. */
    private static final double LEAST_LATITUDE = 20;

    /** The depth to which a front is taken to reach: about that of the main thermocline. */
    private static final double DEPTH_M = 500;

    /** The speed of long waves on that thermocline, under water that is about 10 K warmer. */
    private static final double WAVE_M_S = 3;

    /** This many Rossby radii from its wall, 2 % of a jet's speed is left. */
    private static final double JET_RADII = 4;

    static ThermalWind of(Tile tile, Fronts fronts) {
        float[] wall = wall(tile, balancing(tile, fronts.mean));
        Vectors upright = balancing(tile, acrossGaps(tile, fronts)).map(part -> tile.smooth(part, Fronts.JET_KM));
        return new ThermalWind(sloping(tile, withoutFlanks(tile, upright), wall), wall);
    }

    private static double[] coriolisOfLines(Tile tile) {
        return IntStream.range(0, tile.nodesHigh())
                .mapToDouble(line -> tile.place(0, line).lat())
                .map(lat -> Earth.coriolis(Math.copySign(Math.max(LEAST_LATITUDE, Math.abs(lat)), lat)))
                .toArray();
    }

    /** In nodes. */
    private static double rossbyRadius(Tile tile, double coriolis) {
        return WAVE_M_S / Math.abs(coriolis) / (1000 * tile.nodeKm());
    }

    private static Vectors balancing(Tile tile, Vectors slopes) {
        Vectors wind = new Vectors(tile.nodes());
        int wide = tile.nodesWide();
        double[] coriolis = coriolisOfLines(tile);
        for (int line = 0; line < tile.nodesHigh(); line++) {
            double factor = Earth.GRAVITY_M_S2 * EXPANSION * DEPTH_M / coriolis[line];
            double toEast = -factor / tile.cellHeightM(line);
            double toNorth = factor / tile.cellWidthM(line);
            for (int node = line * wide; node < (line + 1) * wide; node++) {
                wind.east()[node] = (float) (toEast * slopes.north()[node]);
                wind.north()[node] = (float) (toNorth * slopes.east()[node]);
            }
        }
        return wind;
    }

    /** Cloud tests often take out the front itself, but the water on its two sides still shows its step. */
    private static Vectors acrossGaps(Tile tile, Fronts fronts) {
        int wide = tile.nodesWide();
        float[] filled = Inpainting.fill(fronts.kelvin, wide);
        Vectors slopes = new Vectors(tile.nodes());
        for (int line = 1; line < tile.nodesHigh() - 1; line++) {
            for (int node = line * wide + 1; node < (line + 1) * wide - 1; node++) {
                if (!Float.isNaN(fronts.kelvin[node])) {
                    slopes.east()[node] = fronts.mean.east()[node];
                    slopes.north()[node] = fronts.mean.north()[node];
                } else if (isSea(tile.place(node))) {
                    slopes.east()[node] = (filled[node + 1] - filled[node - 1]) / (2 * tile.stride());
                    slopes.north()[node] = (filled[node + wide] - filled[node - wide]) / (2 * tile.stride());
                }
            }
        }
        return slopes;
    }

    private static boolean isSea(Position place) {
        return !LandMask.isLand(place.lon(), place.lat());
    }

    /** No front stands upright if its current would outrun the waves. Each slope that was seen counts by its square. */
    private static float[] wall(Tile tile, Vectors unsmoothed) {
        float[] energy =
                Rasters.of(tile.nodes(), node -> Float.isNaN(unsmoothed.squared(node)) ? 0 : unsmoothed.squared(node));
        float[] weight = tile.smooth(energy, Tile.ALIKE_KM);
        float[] weighted =
                tile.smooth(Rasters.of(energy.length, node -> energy[node] * Math.sqrt(energy[node])), Tile.ALIKE_KM);
        return Rasters.of(
                energy.length,
                node -> weighted[node] > 0 ? 1 / (1 + Math.pow(WAVE_M_S * weight[node] / weighted[node], 4)) : 0);
    }

    /** The nodes from one straight toward the warm water, as far as a jet reaches. */
    private static int[] warmSide(Tile tile, double[] coriolis, Vectors directions, int node) {
        int wide = tile.nodesWide();
        double right = Math.signum(coriolis[node / wide]);
        double east = right * directions.north()[node];
        double north = -right * directions.east()[node];
        int[] nodes = new int[(int) Math.ceil(JET_RADII * rossbyRadius(tile, coriolis[node / wide]))];
        for (int step = 0; step < nodes.length; step++) {
            int x = node % wide + (int) Math.round(step * east);
            int line = node / wide + (int) Math.round(step * north);
            if (x < 0 || line < 0 || x >= wide || line >= tile.nodesHigh()) {
                return Arrays.copyOf(nodes, step);
            }
            nodes[step] = line * wide + x;
        }
        return nodes;
    }

    /**
     * A great current brings a warm core along. The core's far flank faces the wall, and is no sign of a current that runs
     * the other way. So a front fades where a stronger one faces it.
     */
    private static Vectors withoutFlanks(Tile tile, Vectors wind) {
        Vectors directions = wind.directions();
        double[] coriolis = coriolisOfLines(tile);
        return wind.times(Rasters.of(tile.nodes(), node -> {
            float own = 0;
            float facing = 0;
            for (int beyond : warmSide(tile, coriolis, directions, node)) {
                float along = wind.east()[beyond] * directions.east()[node]
                        + wind.north()[beyond] * directions.north()[node];
                own = Math.max(own, along);
                facing = Math.max(facing, -along);
            }
            return facing > own ? Math.pow(own / facing, 2) : 1;
        }));
    }

    /** A wall slopes down under the warm water, so its jet lies on that side, and fades over a Rossby radius. */
    private static Vectors sloping(Tile tile, Vectors wind, float[] wall) {
        Vectors directions = wind.directions();
        double[] coriolis = coriolisOfLines(tile);
        Vectors moved = new Vectors(tile.nodes());
        for (int node = 0; node < wall.length; node++) {
            float left = (float) Math.exp(-1 / rossbyRadius(tile, coriolis[node / tile.nodesWide()]));
            float share = wall[node] * (1 - left);
            for (int beyond : warmSide(tile, coriolis, directions, node)) {
                moved.east()[beyond] += share * wind.east()[node];
                moved.north()[beyond] += share * wind.north()[node];
                share *= left;
            }
        }
        return wind.times(Rasters.of(wall.length, node -> 1 - wall[node]))
                .plus(moved)
                .map(part -> tile.smooth(part, Tile.NODE_KM));
    }
}
