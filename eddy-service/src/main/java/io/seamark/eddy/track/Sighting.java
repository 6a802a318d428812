package io.seamark.eddy.track;

import io.seamark.common.geo.Position;
import io.seamark.eddy.level.Rotation;
import java.time.Instant;

/**
 * The measures of an eddy on one day.
 *
 * @param radiusKm of the highest speed if that is known, else of the core
 * @param dropM the sea level at the centre less that at that radius; NaN if unknown
 */
public record Sighting(
        Instant time,
        Position centre,
        double radiusKm,
        double coreRadiusKm,
        double axisRatio,
        double leakageDegrees,
        Rotation rotation,
        double dropM) {}
