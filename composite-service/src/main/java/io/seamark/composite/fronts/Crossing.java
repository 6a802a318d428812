package io.seamark.composite.fronts;

import io.seamark.common.geo.Position;

/** A point of a front, and the unit vector across it toward the warm side. */
record Crossing(Position place, double east, double north) {
    static Crossing at(Position place, Slopes.Slope slope) {
        return new Crossing(place, slope.east() / slope.size(), slope.north() / slope.size());
    }

    Position across(double km) {
        return place.moved(1000 * km * east, 1000 * km * north);
    }

    /** With the warm side on the right. */
    Position along(double km) {
        return place.moved(-1000 * km * north, 1000 * km * east);
    }

    /** The part of a gradient that lies across the front here. */
    double part(Slopes.Slope slope) {
        return slope.east() * east + slope.north() * north;
    }
}
