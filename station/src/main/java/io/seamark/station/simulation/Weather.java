package io.seamark.station.simulation;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Sun;
import java.time.Instant;

/** Drifting cloud and wind over a simulated sea. */
public record Weather(Position origin, long seed, double cloudThreshold) {
    private static final double DRIFT_KM_PER_HOUR = 35;

    /** About a third of the sky covered. */
    public static Weather over(Grid grid, long seed) {
        return new Weather(grid.position(grid.width() / 2.0, grid.height() / 2.0), seed, 0.25);
    }

    /** 0 under a clear sky, 1 under thick cloud, and between at a cloud's thin edge. */
    double cloud(Position place, Instant time) {
        return Math.max(0, Math.min(1, (field(1, place, time, 170, 5) - cloudThreshold) / 0.12));
    }

    /** Metres per second. */
    double wind(Position place, Instant time) {
        return Math.max(0.3, 6.5 + 6 * field(2, place, time, 500, 2));
    }

    /** Kelvin by which the sun has warmed the surface: most in calm air, two hours after noon. */
    double warming(Position place, Instant time) {
        double afternoon = Math.cos(Math.toRadians(Earth.wrap(Sun.at(time).hourAngle(place.lon(), 0) - 30)));
        return afternoon <= 0 ? 0 : 3.5 * afternoon * afternoon * Math.exp(-0.53 * wind(place, time));
    }

    double field(int which, Position place, Instant time, double sizeKm, int octaves) {
        double driftKm = DRIFT_KM_PER_HOUR * time.getEpochSecond() / 3600;
        return Noise.fractal(
                seed * 31 + which,
                (origin.eastM(place) / 1000 - driftKm) / sizeKm,
                origin.northM(place) / 1000 / sizeKm,
                octaves);
    }
}
