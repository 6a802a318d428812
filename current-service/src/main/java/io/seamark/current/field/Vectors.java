package io.seamark.current.field;

import io.seamark.common.raster.Rasters;
import java.util.function.UnaryOperator;

/** Eastward and northward parts at each node of the tile. */
record Vectors(float[] east, float[] north) {
    Vectors(int nodes) {
        this(new float[nodes], new float[nodes]);
    }

    Vectors(int nodes, SpareMaps spares) {
        this(spares.zeros(nodes), spares.zeros(nodes));
    }

    /** Way 0 is eastward, and 1 northward. */
    float[] part(int way) {
        return way == 0 ? east : north;
    }

    Vectors map(UnaryOperator<float[]> change) {
        return new Vectors(change.apply(east), change.apply(north));
    }

    Vectors times(float[] factors) {
        return map(part -> Rasters.of(part.length, node -> factors[node] * part[node]));
    }

    Vectors plus(Vectors other) {
        return new Vectors(east.length).become(this, 1, other);
    }

    Vectors minus(Vectors other) {
        return new Vectors(east.length).become(this, -1, other);
    }

    /** Replaces these by some vectors plus a multiple of others. */
    Vectors become(Vectors one, float factor, Vectors other) {
        for (int node = 0; node < east.length; node++) {
            east[node] = one.east[node] + factor * other.east[node];
            north[node] = one.north[node] + factor * other.north[node];
        }
        return this;
    }

    float dot(Vectors other, int node) {
        return east[node] * other.east[node] + north[node] * other.north[node];
    }

    float squared(int node) {
        return east[node] * east[node] + north[node] * north[node];
    }

    /** Unit vectors, eastward where there is no direction. */
    Vectors directions() {
        Vectors directions = new Vectors(east.length);
        for (int node = 0; node < east.length; node++) {
            float size = (float) Math.sqrt(squared(node));
            directions.east[node] = size > 0 ? east[node] / size : 1;
            directions.north[node] = size > 0 ? north[node] / size : 0;
        }
        return directions;
    }
}
