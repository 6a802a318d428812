package io.seamark.current.field;

import io.seamark.common.flow.Tide;
import io.seamark.common.flow.WindDrift;
import io.seamark.common.raster.Gaussian;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.current.field.Schedule.Pair;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What moves the patterns between images without being the current: each image's own misplacement, the wind's drift and
 * the M2 tide. Each is a displacement that is added to the ends of the paths.
 *
 * <p>The shifts, one factor on the swings of the wind's drift and the tide's mean over the tile are solved together. A shift that grows
 * steadily with time is a current, and is left to the field. The tide may also vary over tens of kilometres.
 */
final class PassingMotion {

    private static final double EXPECTED_SHIFT_M = 1000;
    private static final double EXPECTED_TIDE_M = 1500;
    private static final double EXPECTED_LOCAL_TIDE_M = 500;
    private static final double EXPECTED_WIND_FACTOR = 0.5;
    private static final double BLOCK_KM = 24;
    private static final double TIDE_SMOOTHING_BLOCKS = 1;

    /** The wind cannot drive water through the shore, so its drift fades over this distance. */
    private static final double SHORE_KM = 12;

    private static final double CENTRAL_DAY_SECONDS = 86_400;

    /** After each image's two: the wind's factor along and to the left, then the tide's cosine and sine, east and north. */
    private static final int SHARED = 6;

    private static final int TIDE_PARTS = 4;

    /** For each block, the weights and the right-hand side of a displacement between a pair's images, in metres. */
    record Sums(Tensors weights, Vectors rightHandSide) {}

    private final Tile tile;
    private final double[] seconds;
    private final int side;
    private final int blocksWide;
    private final int blocks;
    private final double[] unknowns;

    /** The slab's mean velocity over the window at each block. The images cannot tell it from a current, so it is not fitted. */
    private final Vectors steadyWind;

    /** What the slab adds to that: the displacement at each image, and last the central day's mean velocity. */
    private final List<Vectors> wind;

    private final float[] openness;
    private final float[][] localTide;
    private final List<Pair> pairs = new ArrayList<>();
    private final List<Sums> sums = new ArrayList<>();

    /** Takes each image's time in seconds from the centre. */
    PassingMotion(Tile tile, Instant centre, double[] seconds, WindDrift drift) {
        this.tile = tile;
        this.seconds = seconds;
        side = (int) Math.max(2, Math.round(BLOCK_KM / tile.nodeKm()));
        blocksWide = Math.max(2, (tile.nodesWide() + side - 1) / side);
        blocks = blocksWide * Math.max(2, (tile.nodesHigh() + side - 1) / side);
        unknowns = new double[2 * seconds.length + SHARED];
        unknowns[2 * seconds.length] = 1;
        localTide = new float[TIDE_PARTS][blocks];
        openness = Coast.openness(tile, SHORE_KM);
        steadyWind = new Vectors(blocks);
        wind = Stream.generate(() -> new Vectors(blocks))
                .limit(seconds.length + 1L)
                .toList();
        double[] times = DoubleStream.concat(
                        Arrays.stream(seconds), DoubleStream.of(-CENTRAL_DAY_SECONDS / 2, CENTRAL_DAY_SECONDS / 2))
                .toArray();
        Rasters.forEachRow(drift.isKnown() ? blocks : 0, block -> {
            double[][] moved = drift.displacements(tile.place(middleOf(block)), centre, times);
            double east = slope(image -> moved[0][image]);
            double north = slope(image -> moved[1][image]);
            steadyWind.east()[block] = (float) east;
            steadyWind.north()[block] = (float) north;
            for (int image = 0; image < seconds.length; image++) {
                wind.get(image).east()[block] = (float) (moved[0][image] - east * seconds[image]);
                wind.get(image).north()[block] = (float) (moved[1][image] - north * seconds[image]);
            }
            int last = seconds.length;
            wind.get(last).east()[block] = (float) ((moved[0][last + 1] - moved[0][last]) / CENTRAL_DAY_SECONDS - east);
            wind.get(last).north()[block] =
                    (float) ((moved[1][last + 1] - moved[1][last]) / CENTRAL_DAY_SECONDS - north);
        });
    }

    private int middleOf(int block) {
        return Math.min(tile.nodesHigh() - 1, block / blocksWide * side + side / 2) * tile.nodesWide()
                + Math.min(tile.nodesWide() - 1, block % blocksWide * side + side / 2);
    }

    private float between(float[] atBlocks, int x, int line) {
        return Sampling.bilinear(
                atBlocks,
                blocksWide,
                Math.max(0, Math.min(blocksWide - 1, (x + 0.5) / side - 0.5)),
                Math.max(0, Math.min(Math.floorDiv(blocks, blocksWide) - 1, (line + 0.5) / side - 0.5)));
    }

    /** In m/s at each node. */
    Vectors meanWindDrift() {
        Vectors atBlocks = drift(wind.get(seconds.length), 1);
        Vectors drift = new Vectors(tile.nodes());
        int wide = tile.nodesWide();
        for (int node = 0; node < openness.length; node++) {
            drift.east()[node] = openness[node] * between(atBlocks.east(), node % wide, node / wide);
            drift.north()[node] = openness[node] * between(atBlocks.north(), node % wide, node / wide);
        }
        return drift;
    }

    /** At each node: the rate of the fitted displacement. */
    Tide tide() {
        return new Tide(tideRate(2, 1), tideRate(3, 1), tideRate(0, -1), tideRate(1, -1)).believed();
    }

    private float[] tideRate(int part, int sign) {
        int wide = tile.nodesWide();
        double mean = unknowns[2 * seconds.length + 2 + part];
        return Rasters.of(
                tile.nodes(),
                node -> sign * Tide.RADIANS_A_SECOND * (mean + between(localTide[part], node % wide, node / wide)));
    }

    /** The swings as fitted, and the steady drift over some seconds. */
    private Vectors drift(Vectors slab, float interval) {
        float along = (float) unknowns[2 * seconds.length];
        float left = (float) unknowns[2 * seconds.length + 1];
        Vectors scaled = new Vectors(blocks);
        for (int block = 0; block < blocks; block++) {
            scaled.east()[block] = along * slab.east()[block]
                    - left * slab.north()[block]
                    + interval * steadyWind.east()[block];
            scaled.north()[block] = along * slab.north()[block]
                    + left * slab.east()[block]
                    + interval * steadyWind.north()[block];
        }
        return scaled;
    }

    private Vectors windBetween(Pair pair) {
        Vectors moved = new Vectors(blocks);
        for (int block = 0; block < blocks; block++) {
            moved.east()[block] = wind.get(pair.later()).east()[block]
                    - wind.get(pair.earlier()).east()[block];
            moved.north()[block] = wind.get(pair.later()).north()[block]
                    - wind.get(pair.earlier()).north()[block];
        }
        return moved;
    }

    /** The change of the tide's cosine and sine. */
    private double[] phases(Pair pair) {
        double earlier = Tide.RADIANS_A_SECOND * seconds[pair.earlier()];
        double later = Tide.RADIANS_A_SECOND * seconds[pair.later()];
        return new double[] {Math.cos(later) - Math.cos(earlier), Math.sin(later) - Math.sin(earlier)};
    }

    /** From the earlier image to the later, in columns and rows, at some of the traced nodes. */
    Vectors displacement(Pair pair, int[] tracedNodes) {
        Vectors drift = drift(windBetween(pair), (float) (seconds[pair.later()] - seconds[pair.earlier()]));
        double[] phases = phases(pair);
        int tide = 2 * seconds.length + 2;
        float[][] rest = new float[2][blocks];
        for (int axis = 0; axis < 2; axis++) {
            for (int block = 0; block < blocks; block++) {
                rest[axis][block] = (float) (unknowns[2 * pair.later() + axis]
                        - unknowns[2 * pair.earlier() + axis]
                        + phases[0] * (unknowns[tide + axis] + localTide[axis][block])
                        + phases[1] * (unknowns[tide + 2 + axis] + localTide[2 + axis][block]));
            }
        }
        Vectors moved = new Vectors(tracedNodes.length);
        int wide = tile.tracedWide();
        int nodesWide = tile.nodesWide();
        int lastLine = blocks / blocksWide - 1;
        float perWidth = 0;
        float perHeight = 0;
        for (int i = 0, line = -1; i < tracedNodes.length; i++) {
            if (2 * (tracedNodes[i] / wide) != line) {
                line = 2 * (tracedNodes[i] / wide);
                perWidth = (float) (1 / tile.cellWidthM(line));
                perHeight = (float) (1 / tile.cellHeightM(line));
            }
            int x = 2 * tracedNodes[i] - line * wide;
            float column = Math.max(0, Math.min(blocksWide - 1.001f, (x + 0.5f) / side - 0.5f));
            float row = Math.max(0, Math.min(lastLine - 0.001f, (line + 0.5f) / side - 0.5f));
            int first = ((int) row) * blocksWide + (int) column;
            float right = column - (int) column;
            float up = row - (int) row;
            float open = openness[line * nodesWide + x];
            moved.east()[i] = perWidth
                    * (Sampling.blend(rest[0], first, 1, blocksWide, right, up)
                            + open * Sampling.blend(drift.east(), first, 1, blocksWide, right, up));
            moved.north()[i] = perHeight
                    * (Sampling.blend(rest[1], first, 1, blocksWide, right, up)
                            + open * Sampling.blend(drift.north(), first, 1, blocksWide, right, up));
        }
        return moved;
    }

    Sums sums(Mismatch pair, float share) {
        Sums sums = new Sums(new Tensors(blocks), new Vectors(blocks));
        for (int line = 0; line < tile.nodesHigh(); line++) {
            float perWidth = (float) (1 / tile.cellWidthM(line));
            float perHeight = (float) (1 / tile.cellHeightM(line));
            int first = line / side * blocksWide;
            for (int i = pair.lineStarts[line], end = pair.lineStarts[line + 1]; i < end; i++) {
                int block = first + pair.columns[i] / side;
                float weight = share * pair.weight[i];
                float east = pair.across(i) * perWidth;
                float north = pair.along(i) * perHeight;
                sums.weights().add(block, weight, east, north);
                sums.rightHandSide().east()[block] -= weight * east * pair.residual(i);
                sums.rightHandSide().north()[block] -= weight * north * pair.residual(i);
            }
        }
        return sums;
    }

    void add(Pair pair, Sums ofPair) {
        pairs.add(pair);
        sums.add(ofPair);
    }

    /** Takes one step with the pairs added since the last. */
    void update() {
        stepLocalTide();
        stepShared();
        pairs.clear();
        sums.clear();
    }

    private void stepShared() {
        int shared = 2 * seconds.length;
        BandMatrix matrix = new BandMatrix(unknowns.length, unknowns.length - 1);
        double[] rightHandSide = new double[unknowns.length];
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            int[] places = {
                2 * pair.earlier(),
                2 * pair.earlier() + 1,
                2 * pair.later(),
                2 * pair.later() + 1,
                shared,
                shared + 1,
                shared + 2,
                shared + 3,
                shared + 4,
                shared + 5
            };
            double[] phases = phases(pair);
            Vectors drift = windBetween(pair);
            Tensors weights = sums.get(i).weights();
            for (int block = 0; block < blocks; block++) {
                if (weights.trace(block) > 0) {
                    float open = openness[middleOf(block)];
                    double u = open * drift.east()[block];
                    double v = open * drift.north()[block];
                    double[] east = {-1, 0, 1, 0, u, -v, phases[0], 0, phases[1], 0};
                    double[] north = {0, -1, 0, 1, v, u, 0, phases[0], 0, phases[1]};
                    accumulate(matrix, rightHandSide, places, east, north, sums.get(i), block);
                }
            }
        }
        for (int i = 0; i < unknowns.length; i++) {
            double weight = Math.pow(
                    i < shared ? EXPECTED_SHIFT_M : i < shared + 2 ? EXPECTED_WIND_FACTOR : EXPECTED_TIDE_M, -2);
            matrix.add(i, i, weight);
            rightHandSide[i] -= weight * (unknowns[i] - (i == shared ? 1 : 0));
        }
        double[] step = matrix.factorised().solve(rightHandSide);
        Arrays.setAll(unknowns, i -> unknowns[i] + step[i]);
        removeTrend();
    }

    /** Adds a block's sums to equations, given how far a unit of each unknown displaces it east and north. */
    private static void accumulate(
            BandMatrix matrix,
            double[] rightHandSide,
            int[] places,
            double[] east,
            double[] north,
            Sums sums,
            int block) {
        Tensors weights = sums.weights();
        for (int a = 0; a < places.length; a++) {
            double withEast = east[a] * weights.eastEast()[block] + north[a] * weights.eastNorth()[block];
            double withNorth = east[a] * weights.eastNorth()[block] + north[a] * weights.northNorth()[block];
            rightHandSide[places[a]] += east[a] * sums.rightHandSide().east()[block]
                    + north[a] * sums.rightHandSide().north()[block];
            for (int b = 0; b <= a; b++) {
                matrix.add(places[a], places[b], withEast * east[b] + withNorth * north[b]);
            }
        }
    }

    private void removeTrend() {
        double mean = Arrays.stream(seconds).average().orElse(0);
        IntStream.range(0, 2).forEach(axis -> {
            double trend = slope(image -> unknowns[2 * image + axis]);
            for (int image = 0; image < seconds.length; image++) {
                unknowns[2 * image + axis] -= trend * (seconds[image] - mean);
            }
        });
    }

    /** Of the straight line through a value of each image, per second. */
    private double slope(IntToDoubleFunction value) {
        double mean = Arrays.stream(seconds).average().orElse(0);
        return IntStream.range(0, seconds.length)
                        .mapToDouble(image -> value.applyAsDouble(image) * (seconds[image] - mean))
                        .sum()
                / Arrays.stream(seconds)
                        .map(time -> (time - mean) * (time - mean))
                        .sum();
    }

    /** Each block is solved by itself, and the steps are smoothed. They are halved, since the field steps at the same time. */
    private void stepLocalTide() {
        int[] places = {0, 1, 2, 3};
        List<double[]> phases = pairs.stream().map(this::phases).toList();
        float[][] steps = new float[TIDE_PARTS][blocks];
        double weight = Math.pow(EXPECTED_LOCAL_TIDE_M, -2);
        for (int block = 0; block < blocks; block++) {
            BandMatrix matrix = new BandMatrix(TIDE_PARTS, TIDE_PARTS - 1);
            double[] rightHandSide = new double[TIDE_PARTS];
            for (int i = 0; i < pairs.size(); i++) {
                double[] phase = phases.get(i);
                if (sums.get(i).weights().trace(block) > 0) {
                    accumulate(
                            matrix,
                            rightHandSide,
                            places,
                            new double[] {phase[0], 0, phase[1], 0},
                            new double[] {0, phase[0], 0, phase[1]},
                            sums.get(i),
                            block);
                }
            }
            for (int part = 0; part < TIDE_PARTS; part++) {
                matrix.add(part, part, weight);
                rightHandSide[part] -= weight * localTide[part][block];
            }
            double[] step = matrix.factorised().solve(rightHandSide);
            for (int part = 0; part < TIDE_PARTS; part++) {
                steps[part][block] = (float) step[part] / 2;
            }
        }
        for (int part = 0; part < TIDE_PARTS; part++) {
            float[] smooth = Gaussian.smooth(steps[part], blocksWide, TIDE_SMOOTHING_BLOCKS);
            for (int block = 0; block < blocks; block++) {
                localTide[part][block] += smooth[block];
            }
        }
    }
}
