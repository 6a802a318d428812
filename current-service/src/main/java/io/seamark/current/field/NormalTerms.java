package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.current.field.StreamSplines.Tensors;
import io.seamark.current.field.StreamSplines.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The terms of the normal equations at each node, summed over pairs, for the velocity and for its change per day. */
final class NormalTerms {
    /** The pairs are also summed in this many parts of the window, to see how far those disagree. */
    static final int PARTS = 8;

    private static final int WEIGHTS = 9;
    private static final int PULLS = 5;

    /** A pull may count this much more than it did in the equations; beyond that a step would overshoot. */
    private static final float MOST_GROWTH = 1.25f;

    final List<Vectors> partPulls;

    private final int wide;
    private final float[] cellsPerMetreEast;
    private final float[] cellsPerMetreNorth;

    /** Node by node, three powers of time for each of the three weights. */
    private final float[] weights;

    /** Node by node, two powers of time for each of the two pulls, and then the weight that they have now. */
    private final float[] pulls;

    private final float[] agreement;
    private final float[] energy;

    NormalTerms(Tile tile) {

        int nodes = tile.nodes();
        wide = tile.nodesWide();
        cellsPerMetreEast = new float[tile.nodesHigh()];
        cellsPerMetreNorth = new float[tile.nodesHigh()];
        for (int line = 0; line < tile.nodesHigh(); line++) {
            cellsPerMetreEast[line] = (float) (1 / tile.cellWidthM(line));
            cellsPerMetreNorth[line] = (float) (1 / tile.cellHeightM(line));
        }
        weights = new float[WEIGHTS * nodes];
        pulls = new float[PULLS * nodes];
        partPulls = Stream.generate(() -> new Vectors(nodes)).limit(PARTS).toList();
        agreement = new float[nodes];
        energy = new float[nodes];
    }

    /** Adds one line of a pair; {@code share} says how much of an independent measurement each node is. */
    void add(Mismatch pair, float days, float share, int line, boolean withWeights) {
        float perMetreEast = cellsPerMetreEast[line];
        float perMetreNorth = cellsPerMetreNorth[line];
        for (int i = pair.lineStarts[line], end = pair.lineStarts[line + 1]; i < end; i++) {
            int node = line * wide + pair.columns[i];
            int first = PULLS * node;
            float weight = share * pair.weight[i];
            float east = pair.across(i) * perMetreEast * pair.seconds[i];
            float north = pair.along(i) * perMetreNorth * pair.seconds[i];
            float pull = -weight * pair.residual(i);
            pulls[first] += pull * east;
            pulls[first + 1] += pull * east * days;
            pulls[first + 2] += pull * north;
            pulls[first + 3] += pull * north * days;
            pulls[first + 4] += weight * (east * east + north * north);
            if (withWeights) {
                addPowers(WEIGHTS * node, weight * east * east, days);
                addPowers(WEIGHTS * node + 3, weight * east * north, days);
                addPowers(WEIGHTS * node + 6, weight * north * north, days);
            }
        }
    }

    private void addPowers(int first, float term, float days) {
        weights[first] += term;
        weights[first + 1] += term * days;
        weights[first + 2] += term * days * days;
    }

    /** Adds what only the field's error needs, and so only the last step. */
    void addForError(Mismatch pair, int part, float share, int line) {
        Vectors partPull = partPulls.get(part);
        for (int i = pair.lineStarts[line], end = pair.lineStarts[line + 1]; i < end; i++) {
            int node = line * wide + pair.columns[i];
            float weight = share * pair.weight[i];
            float pull = -weight * pair.residual(i) * pair.seconds[i];
            partPull.east()[node] += pull * pair.across(i) * cellsPerMetreEast[line];
            partPull.north()[node] += pull * pair.along(i) * cellsPerMetreNorth[line];
            float common = Mismatch.square(pair.across(i)) + Mismatch.square(pair.along(i));
            agreement[node] += weight * (common - pair.discord[i]);
            energy[node] += weight * (common + pair.discord[i]);
        }
    }

    /** Weakens the pulls wherever the images have come to count for more than when the weights were summed. */
    void holdPullsToWeights() {
        for (int node = 0; node < energy.length; node++) {
            float allowed = MOST_GROWTH * (weights[WEIGHTS * node] + weights[WEIGHTS * node + 6]);
            float now = pulls[PULLS * node + 4];
            for (int part = 0; now > allowed && part < 4; part++) {
                pulls[PULLS * node + part] *= allowed / now;
            }
        }
    }

    void clearPulls() {
        Arrays.fill(pulls, 0);
    }

    void clearWeights() {
        Arrays.fill(weights, 0);
    }

    /** Weighted by the time in days to a power of up to two. */
    Tensors weights(int power) {
        return new Tensors(
                part(weights, WEIGHTS, power), part(weights, WEIGHTS, 3 + power), part(weights, WEIGHTS, 6 + power));
    }

    /** The same, to a power of up to one. */
    Vectors pulls(int power) {
        return new Vectors(part(pulls, PULLS, power), part(pulls, PULLS, 2 + power));
    }

    private static float[] part(float[] interleaved, int parts, int index) {
        float[] part = new float[interleaved.length / parts];
        for (int node = 0; node < part.length; node++) {
            part[node] = interleaved[parts * node + index];
        }
        return part;
    }

    /**
     * The share of the patterns' gradients, noise apart, that lies along the flow. Where isotherms follow the
     * streamlines it is near zero, and the images show the direction of the flow but not its speed.
     */
    float[] shareAlong(Vectors velocity, float[] coherence, double sigmaNodes) {
        Tensors all = weights(0);
        float[] along = new float[coherence.length];
        float[] total = new float[coherence.length];
        for (int node = 0; node < along.length; node++) {
            float u = velocity.east()[node];
            float v = velocity.north()[node];
            along[node] =
                    (u * u * all.eastEast()[node] + 2 * u * v * all.eastNorth()[node] + v * v * all.northNorth()[node])
                            / (u * u + v * v + Float.MIN_NORMAL);
            total[node] = all.eastEast()[node] + all.northNorth()[node];
        }
        along = Gaussian.smooth(along, wide, sigmaNodes);
        total = Gaussian.smooth(total, wide, sigmaNodes);
        for (int node = 0; node < along.length; node++) {
            float noise = (1 - Math.max(0, coherence[node])) / (1 + Math.max(0, coherence[node]));
            along[node] = total[node] > 0 ? Math.max(0, along[node] / total[node] - noise / 2) : 0;
        }
        return along;
    }

    /** The correlation of the carried images' gradients around each node: near 1 where one pattern was followed. */
    float[] coherence(double sigmaNodes) {
        float[] coherence = Gaussian.smooth(agreement, wide, sigmaNodes);
        float[] total = Gaussian.smooth(energy, wide, sigmaNodes);
        for (int node = 0; node < total.length; node++) {
            coherence[node] = total[node] > 0 ? coherence[node] / total[node] : 0;
        }
        return coherence;
    }
}
