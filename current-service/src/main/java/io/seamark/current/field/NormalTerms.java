package io.seamark.current.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The images' part of the normal equations, summed over pairs at each node. A pair has a residual r, a weight w, a time t
 * in days, and a sensitivity G: its mean gradient times its interval, so that a change dU of the velocity changes r by
 * G . dU. Then
 *
 * <pre>
 * weights(k)       =  sum of w t^k G G'
 * rightHandSide(k) = -sum of w t^k G r
 * </pre>
 *
 * A front that stays in place can only fix the direction of the flow, yet any misfit across it would be lessened by
 * slowing the water. So some of the part of G that all pairs share at a node is taken out along the flow.
 */
final class NormalTerms {
    /** The pairs are also summed in this many parts of the window, to see how far those disagree. */
    static final int PARTS = 8;

    /** A node may count this much more than it did in the equations; beyond that a step would overshoot. */
    private static final float MOST_GROWTH = 1.25f;

    /** With all of it taken out, nothing would hold a jet's speed down. */
    private static final float STEADY_SHARE_REMOVED = 0.35f;

    /** Much slower water has no direction to speak of. */
    private static final float SLOW_M_S = 0.1f;

    // The sums of a node lie together, since the fit waits mostly for memory. Each is followed by its powers of time.
    private static final int EAST_EAST = 0;
    private static final int EAST_NORTH = 3;
    private static final int NORTH_NORTH = 6;
    private static final int STEADY_EAST = 9;
    private static final int STEADY_NORTH = 10;
    private static final int STEADY_WEIGHT = 11;
    private static final int WEIGHT_SUMS = 12;

    private static final int EAST = 0;
    private static final int NORTH = 2;
    private static final int TRACE = 4;
    private static final int STEADY_RESIDUAL = 5;
    private static final int RESIDUAL_SUMS = 6;

    final List<Vectors> partRightHandSides;

    /** What the noise in the gradients adds to the weights. */
    final Tensors noise;

    private final int wide;
    private final int nodes;
    private final float[] cellsPerMetreEast;
    private final float[] cellsPerMetreNorth;
    private final float[] weightSums;
    private final float[] residualSums;
    private Vectors flow;

    NormalTerms(Tile tile) {
        nodes = tile.nodes();
        wide = tile.nodesWide();
        cellsPerMetreEast = new float[tile.nodesHigh()];
        cellsPerMetreNorth = new float[tile.nodesHigh()];
        for (int line = 0; line < tile.nodesHigh(); line++) {
            cellsPerMetreEast[line] = (float) (1 / tile.cellWidthM(line));
            cellsPerMetreNorth[line] = (float) (1 / tile.cellHeightM(line));
        }
        weightSums = new float[WEIGHT_SUMS * nodes];
        residualSums = new float[RESIDUAL_SUMS * nodes];
        partRightHandSides =
                Stream.generate(() -> new Vectors(nodes)).limit(PARTS).toList();
        noise = new Tensors(nodes);
        flow = new Vectors(nodes);
    }

    void clearResiduals() {
        Arrays.fill(residualSums, 0);
    }

    /** Takes the flow along which the next sums are made. */
    void clearWeights(Vectors along) {
        Arrays.fill(weightSums, 0);
        flow = along;
    }

    /** Adds one line of a pair; {@code share} says how much of an independent measurement each node is. */
    void add(Mismatch pair, float days, float share, int line, boolean withWeights) {
        float perMetreEast = cellsPerMetreEast[line];
        float perMetreNorth = cellsPerMetreNorth[line];
        for (int i = pair.lineStarts[line], end = pair.lineStarts[line + 1]; i < end; i++) {
            int node = line * wide + pair.columns[i];
            float weight = share * pair.weight[i];
            float seconds = pair.seconds[i];
            float east = pair.across(i) * perMetreEast * seconds;
            float north = pair.along(i) * perMetreNorth * seconds;
            float residual = weight * pair.residual(i);
            int sums = RESIDUAL_SUMS * node;
            residualSums[sums + EAST] -= residual * east;
            residualSums[sums + EAST + 1] -= residual * east * days;
            residualSums[sums + NORTH] -= residual * north;
            residualSums[sums + NORTH + 1] -= residual * north * days;
            residualSums[sums + TRACE] += weight * (east * east + north * north);
            residualSums[sums + STEADY_RESIDUAL] -= residual * seconds;
            if (withWeights) {
                sums = WEIGHT_SUMS * node;
                addPowers(sums + EAST_EAST, weight * east * east, days);
                addPowers(sums + EAST_NORTH, weight * east * north, days);
                addPowers(sums + NORTH_NORTH, weight * north * north, days);
                weightSums[sums + STEADY_EAST] += weight * seconds * east;
                weightSums[sums + STEADY_NORTH] += weight * seconds * north;
                weightSums[sums + STEADY_WEIGHT] += weight * seconds * seconds;
            }
        }
    }

    private void addPowers(int first, float term, float days) {
        weightSums[first] += term;
        weightSums[first + 1] += term * days;
        weightSums[first + 2] += term * days * days;
    }

    /** Adds what only the field's error needs, and so only the last step. */
    void addForError(Mismatch pair, int part, float share, int line) {
        Vectors ofPart = partRightHandSides.get(part);
        for (int i = pair.lineStarts[line], end = pair.lineStarts[line + 1]; i < end; i++) {
            int node = line * wide + pair.columns[i];
            float weight = share * pair.weight[i];
            float east = pair.seconds[i] * cellsPerMetreEast[line];
            float north = pair.seconds[i] * cellsPerMetreNorth[line];
            ofPart.east()[node] -= weight * pair.residual(i) * pair.across(i) * east;
            ofPart.north()[node] -= weight * pair.residual(i) * pair.along(i) * north;
            noise.add(node, weight, pair.noiseAcross[i] * east, pair.noiseAlong[i] * north);
        }
    }

    /** Weakens the residuals wherever the images have come to count for more than when the weights were summed. */
    void holdResidualsToWeights() {
        for (int node = 0; node < nodes; node++) {
            float allowed = MOST_GROWTH
                    * (weightSums[WEIGHT_SUMS * node + EAST_EAST] + weightSums[WEIGHT_SUMS * node + NORTH_NORTH]);
            float now = residualSums[RESIDUAL_SUMS * node + TRACE];
            for (int sum = 0; now > allowed && sum < RESIDUAL_SUMS; sum++) {
                residualSums[RESIDUAL_SUMS * node + sum] *= allowed / now;
            }
        }
    }

    Tensors weights(int power) {
        return new Tensors(
                part(weightSums, WEIGHT_SUMS, EAST_EAST + power),
                part(weightSums, WEIGHT_SUMS, EAST_NORTH + power),
                part(weightSums, WEIGHT_SUMS, NORTH_NORTH + power));
    }

    /** The weights without time, less some of the steady pattern's claim to know the speed. */
    Tensors movingWeights() {
        Tensors weights = weights(0);
        Vectors kept = steadyGradient(false);
        Vectors whole = steadyGradient(true);
        for (int node = 0; node < nodes; node++) {
            float weight = weightSums[WEIGHT_SUMS * node + STEADY_WEIGHT];
            weights.add(node, -weight, whole.east()[node], whole.north()[node]);
            weights.add(node, weight, kept.east()[node], kept.north()[node]);
        }
        return weights;
    }

    Vectors rightHandSide(int power) {
        Vectors sums = new Vectors(
                part(residualSums, RESIDUAL_SUMS, EAST + power), part(residualSums, RESIDUAL_SUMS, NORTH + power));
        if (power == 0) {
            Vectors kept = steadyGradient(false);
            Vectors whole = steadyGradient(true);
            for (int node = 0; node < nodes; node++) {
                float residual = residualSums[RESIDUAL_SUMS * node + STEADY_RESIDUAL];
                sums.east()[node] -= residual * (whole.east()[node] - kept.east()[node]);
                sums.north()[node] -= residual * (whole.north()[node] - kept.north()[node]);
            }
        }
        return sums;
    }

    /** The mean gradient of all pairs, in kelvin a metre: whole, or with less along the flow. */
    private Vectors steadyGradient(boolean whole) {
        Vectors gradient = new Vectors(nodes);

        for (int node = 0; node < nodes; node++) {
            float weight = weightSums[WEIGHT_SUMS * node + STEADY_WEIGHT];
            if (weight > 0) {
                float east = weightSums[WEIGHT_SUMS * node + STEADY_EAST] / weight;
                float north = weightSums[WEIGHT_SUMS * node + STEADY_NORTH] / weight;
                float u = flow.east()[node];
                float v = flow.north()[node];
                float along = whole
                        ? 0
                        : STEADY_SHARE_REMOVED * (east * u + north * v) / (u * u + v * v + SLOW_M_S * SLOW_M_S);
                gradient.east()[node] = east - along * u;
                gradient.north()[node] = north - along * v;
            }
        }
        return gradient;
    }

    private static float[] part(float[] interleaved, int parts, int index) {
        float[] part = new float[interleaved.length / parts];
        for (int node = 0; node < part.length; node++) {
            part[node] = interleaved[parts * node + index];
        }
        return part;
    }

    /** The sum of the weights times the squared intervals. */
    float[] intervalWeights() {
        return part(weightSums, WEIGHT_SUMS, STEADY_WEIGHT);
    }
}
