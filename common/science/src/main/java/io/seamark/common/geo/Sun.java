package io.seamark.common.geo;

import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;

/**
 * The place where the sun stands overhead, by the Astronomical Almanac's low-precision formulas
 * (about 0.01 degrees between 1950 and 2050).
 */
public record Sun(double lon, double lat) {
    private static final Instant J2000 = Instant.parse("2000-01-01T12:00:00Z");
    private static final double DEGREES_PER_SECOND = 360.0 / 86_400;

    public static Sun at(Instant time) {
        double days = Duration.between(J2000, time).toMillis() / 86_400_000.0;
        double anomaly = Math.toRadians(357.528 + 0.9856003 * days);
        double ecliptic =
                Math.toRadians(280.460 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.020 * Math.sin(2 * anomaly));
        double obliquity = Math.toRadians(23.439 - 4e-7 * days);
        double ascension = Math.atan2(Math.cos(obliquity) * Math.sin(ecliptic), Math.cos(ecliptic));
        double sidereal = 280.46061837 + 360.98564736629 * days;
        return new Sun(
                Earth.wrap(Math.toDegrees(ascension) - sidereal),
                Math.toDegrees(Math.asin(Math.sin(obliquity) * Math.sin(ecliptic))));
    }

    /** Degrees past local noon at a longitude, some seconds later: negative in the morning. */
    public double hourAngle(double atLon, double secondsLater) {
        return Earth.wrap(atLon - lon + secondsLater * DEGREES_PER_SECOND);
    }

    /** The sine of the sun's elevation along one parallel, as a function of the hour angle. */
    public DoubleUnaryOperator sinElevationAlong(double atLat) {
        double constant = Math.sin(Math.toRadians(atLat)) * Math.sin(Math.toRadians(lat));
        double amplitude = Math.cos(Math.toRadians(atLat)) * Math.cos(Math.toRadians(lat));
        return hourAngle -> constant + amplitude * Math.cos(Math.toRadians(hourAngle));
    }
}
