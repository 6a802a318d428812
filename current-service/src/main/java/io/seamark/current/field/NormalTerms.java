package io.seamark.current.field;

import io.seamark.common.raster.Gaussian;
import io.seamark.current.field.StreamSplines.Tensors;
import io.seamark.current.field.StreamSplines.Vectors;
import java.util.List;
import java.util.stream.Stream;

/** The terms of the normal equations at each node, summed over pairs, for the velocity and for its change per day. */
final class NormalTerms {
    /** The pairs are also summed in this many parts of the window, to see how far those disagree. */
    static final int PARTS = 8;

    /** Weighted by the time in days to the power of the index. */
    final Tensors[] weights;

    final Vectors[] pulls;
    final List<Vectors> partPulls;
    private final Tile tile;
    private final float[] agreement;
    private final float[] energy;

    NormalTerms(Tile tile) {
        this.tile = tile;
        int nodes = tile.nodes();
        weights = new Tensors[] {new Tensors(nodes), new Tensors(nodes), new Tensors(nodes)};
        pulls = new Vectors[] {new Vectors(nodes), new Vectors(nodes)};
        partPulls = Stream.generate(() -> new Vectors(nodes)).limit(PARTS).toList();
        agreement = new float[nodes];
        energy = new float[nodes];
    }

    /** Adds one line of a pair; {@code share} says how much of an independent measurement each node is. */
    void add(Mismatch pair, int part, float days, float share, int line) {
        Vectors partPull = partPulls.get(part);
        float cellsPerMetreEast = (float) (1 / tile.cellWidthM(line));
        float cellsPerMetreNorth = (float) (1 / tile.cellHeightM(line));
        for (int i = pair.lineStarts[line]; i < pair.lineStarts[line + 1]; i++) {
            int node = pair.nodes[i];
            float weight = share * pair.weight[i];
            float east = pair.across[i] * cellsPerMetreEast * pair.seconds[i];
            float north = pair.along[i] * cellsPerMetreNorth * pair.seconds[i];
            float pull = -weight * pair.residual[i];
            weights[0].add(node, weight, east, north);
            weights[1].add(node, weight * days, east, north);
            weights[2].add(node, weight * days * days, east, north);
            pulls[0].east()[node] += pull * east;
            pulls[0].north()[node] += pull * north;
            pulls[1].east()[node] += pull * days * east;
            pulls[1].north()[node] += pull * days * north;
            partPull.east()[node] += pull * east;
            partPull.north()[node] += pull * north;
            float common = Mismatch.square(pair.across[i]) + Mismatch.square(pair.along[i]);
            agreement[node] += weight * (common - pair.discord[i]);
            energy[node] += weight * (common + pair.discord[i]);
        }
    }

    /**
     * The share of the patterns' gradients, noise apart, that lies along the flow. Where isotherms follow the
     * streamlines it is near zero, and the images show the direction of the flow but not its speed.
     */
    float[] shareAlong(Vectors velocity, float[] coherence, double sigmaNodes) {
        Tensors all = weights[0];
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
        along = Gaussian.smooth(along, tile.nodesWide(), sigmaNodes);
        total = Gaussian.smooth(total, tile.nodesWide(), sigmaNodes);
        for (int node = 0; node < along.length; node++) {
            float noise = (1 - Math.max(0, coherence[node])) / (1 + Math.max(0, coherence[node]));
            along[node] = total[node] > 0 ? Math.max(0, along[node] / total[node] - noise / 2) : 0;
        }
        return along;
    }

    /** The correlation of the carried images' gradients around each node: near 1 where one pattern was followed. */
    float[] coherence(double sigmaNodes) {
        float[] coherence = Gaussian.smooth(agreement, tile.nodesWide(), sigmaNodes);
        float[] total = Gaussian.smooth(energy, tile.nodesWide(), sigmaNodes);
        for (int node = 0; node < total.length; node++) {
            coherence[node] = total[node] > 0 ? coherence[node] / total[node] : 0;
        }
        return coherence;
    }
}
