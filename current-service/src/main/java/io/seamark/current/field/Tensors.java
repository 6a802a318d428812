package io.seamark.current.field;

import java.util.function.UnaryOperator;

/** A symmetric 2 x 2 matrix at each node. */
record Tensors(float[] eastEast, float[] eastNorth, float[] northNorth) {
    Tensors(int nodes) {
        this(new float[nodes], new float[nodes], new float[nodes]);
    }

    void add(int node, float weight, float east, float north) {
        eastEast[node] += weight * east * east;
        eastNorth[node] += weight * east * north;
        northNorth[node] += weight * north * north;
    }

    Tensors add(Tensors other, float factor) {
        for (int node = 0; node < eastEast.length; node++) {
            eastEast[node] += factor * other.eastEast[node];
            eastNorth[node] += factor * other.eastNorth[node];
            northNorth[node] += factor * other.northNorth[node];
        }
        return this;
    }

    void scale(int node, float factor) {
        eastEast[node] *= factor;
        eastNorth[node] *= factor;
        northNorth[node] *= factor;
    }

    float trace(int node) {
        return eastEast[node] + northNorth[node];
    }

    /** a' M b. */
    float product(int node, Vectors a, Vectors b) {
        return a.east()[node] * (eastEast[node] * b.east()[node] + eastNorth[node] * b.north()[node])
                + a.north()[node] * (eastNorth[node] * b.east()[node] + northNorth[node] * b.north()[node]);
    }

    /** Sets negative eigenvalues to zero. */
    Tensors withoutNegative() {
        for (int node = 0; node < eastEast.length; node++) {
            float mean = trace(node) / 2;
            float half = (eastEast[node] - northNorth[node]) / 2;
            float radius = (float) Math.hypot(half, eastNorth[node]);
            float larger = Math.max(0, mean + radius);
            float smaller = Math.max(0, mean - radius);
            float kept = radius > 0 ? (larger - smaller) / (2 * radius) : 0;
            eastEast[node] = (larger + smaller) / 2 + kept * half;
            northNorth[node] = (larger + smaller) / 2 - kept * half;
            eastNorth[node] *= kept;
        }
        return this;
    }

    Tensors map(UnaryOperator<float[]> change) {
        return new Tensors(change.apply(eastEast), change.apply(eastNorth), change.apply(northNorth));
    }
}
