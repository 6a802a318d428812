package io.seamark.current.field;

/** Velocities that the field is drawn toward, with a weight on each node's departure from them. */
record Prior(Vectors velocity, Tensors weights) {
    static Prior none(Tile tile) {
        return new Prior(new Vectors(tile.nodes()), new Tensors(tile.nodes()));
    }

    /** The weights times the departure of a flow, added to a right-hand side. */
    void addTo(Vectors rightHandSide, Vectors flow) {
        for (int node = 0; node < flow.east().length; node++) {
            float east = velocity.east()[node] - flow.east()[node];
            float north = velocity.north()[node] - flow.north()[node];
            rightHandSide.east()[node] += weights.eastEast()[node] * east + weights.eastNorth()[node] * north;
            rightHandSide.north()[node] += weights.eastNorth()[node] * east + weights.northNorth()[node] * north;
        }
    }
}
