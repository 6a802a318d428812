package io.seamark.ingest.format.place;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Position;

/**
 * The view from a geostationary orbit, whose plane is the two scan angles times the height.
 *
 * @param sweepX whether the outer gimbal turns north and south, as on GOES-R, and not east and west as on all others
 */
record GeostationaryProjection(double lon, double heightM, double equatorM, double poleM, boolean sweepX)
        implements MapProjection {
    GeostationaryProjection {
        if (!(heightM > 3e7 && heightM < 4e7)) {
            throw new BadInputException("its projection gives the satellite the height " + heightM + " m");
        }
    }

    private double stretch() {
        return equatorM * equatorM / (poleM * poleM);
    }

    @Override
    public double[] toPlane(Position place) {
        double lat = Math.toRadians(place.lat());
        double radius = equatorM / Math.hypot(Math.cos(lat), Math.sin(lat) * poleM / equatorM);
        double turn = Math.toRadians(place.lon() - lon);
        double depth = equatorM + heightM - radius * Math.cos(lat) * Math.cos(turn);
        double east = radius * Math.cos(lat) * Math.sin(turn);
        double north = radius * Math.sin(lat) / stretch();
        return new double[] {
            heightM * Math.atan2(east, sweepX ? Math.hypot(depth, north) : depth),
            heightM * Math.atan2(north, sweepX ? depth : Math.hypot(depth, east))
        };
    }

    @Override
    public Position toEarth(double x, double y) {
        // The ray, for each metre toward the Earth's axis.
        double east = Math.tan(x / heightM) / (sweepX ? Math.cos(y / heightM) : 1);
        double north = Math.tan(y / heightM) / (sweepX ? 1 : Math.cos(x / heightM));
        double orbit = equatorM + heightM;
        double square = 1 + east * east + stretch() * north * north;
        double depth = (orbit - Math.sqrt(orbit * orbit - square * (orbit * orbit - equatorM * equatorM))) / square;
        return new Position(
                lon + Angles.atan2(depth * east, orbit - depth),
                Angles.atan2(stretch() * depth * north, Math.hypot(orbit - depth, depth * east)));
    }
}
