package io.seamark.current.field;

import java.util.List;

/** Velocities that the field is drawn toward, with a weight on each node's departure from them. */
record Prior(Vectors velocity, Tensors weights) {
    static Prior none(Tile tile) {
        return new Prior(new Vectors(tile.nodes()), new Tensors(tile.nodes()));
    }

    /** The reverse of {@link #maps}. */
    static Prior of(List<float[]> maps) {
        return new Prior(new Vectors(maps.get(0), maps.get(1)), new Tensors(maps.get(2), maps.get(3), maps.get(4)));
    }

    List<float[]> maps() {
        return List.of(
                velocity.east(), velocity.north(), weights.eastEast(), weights.eastNorth(), weights.northNorth());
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
