package io.seamark.current.field;

/** Eastward and northward parts at each node of the tile. */
record Vectors(float[] east, float[] north) {
    Vectors(int nodes) {
        this(new float[nodes], new float[nodes]);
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
