package io.seamark.common.insitu;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.product.Json;
import java.time.Instant;
import java.util.Optional;

/**
 * One temperature from a drifter, buoy or ship.
 *
 * @param wind in m/s; NaN if it was not measured
 */
public record Measurement(String id, Instant time, Position position, double kelvin, double wind) {
    /** Empty if a value is a gap, or one of the fill values that no sea or place has. */
    static Optional<Measurement> of(String id, Instant time, double lon, double lat, double kelvin, double wind) {
        return Math.abs(lat) <= 90 && Math.abs(lon) <= 360 && kelvin > 268 && kelvin < 318
                ? Optional.of(new Measurement(
                        id,
                        time,
                        new Position(Json.rounded(Earth.wrap(lon), 6), lat),
                        Json.rounded(kelvin, 4),
                        wind >= 0 && wind < 90 ? wind : Double.NaN))
                : Optional.empty();
    }
}
