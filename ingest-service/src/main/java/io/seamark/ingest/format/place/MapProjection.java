package io.seamark.ingest.format.place;

import io.seamark.common.geo.Position;

/** Between places and the plane of a map, in metres. What has no counterpart gives NaN. */
public interface MapProjection {
    /** Returns x and y. */
    double[] toPlane(Position place);

    Position toEarth(double x, double y);
}
