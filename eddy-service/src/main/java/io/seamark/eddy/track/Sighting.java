package io.seamark.eddy.track;

import io.seamark.common.geo.Position;
import io.seamark.eddy.level.Rotation;
import java.time.Duration;
import java.time.Instant;

/**
 * The measures of an eddy on one day.
 *
 * @param radiusKm of the highest speed if that is known, else of the core
 * @param dropM the sea level at the centre less that at that radius; NaN if unknown
 * @param bridged true if it was not seen that day, and the measures are interpolated
 */
public record Sighting(
        Instant time,
        Position centre,
        double radiusKm,
        double coreRadiusKm,
        double axisRatio,
        double leakageDegrees,
        Rotation rotation,
        double dropM,
        boolean bridged) {
    /** A day on which the eddy was not seen, on the straight line to where it was seen next. */
    Sighting toward(Sighting next, Instant between) {
        double share = (double) Duration.between(time, between).toSeconds()
                / (double) Duration.between(time, next.time).toSeconds();
        return new Sighting(
                between,
                centre.moved(share * centre.eastM(next.centre), share * centre.northM(next.centre)),
                radiusKm + share * (next.radiusKm - radiusKm),
                coreRadiusKm + share * (next.coreRadiusKm - coreRadiusKm),
                axisRatio + share * (next.axisRatio - axisRatio),
                Double.NaN,
                Rotation.UNKNOWN,
                Double.NaN,
                true);
    }
}
