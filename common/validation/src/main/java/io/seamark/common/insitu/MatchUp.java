package io.seamark.common.insitu;

import io.seamark.common.failure.Printable;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import java.util.List;

/**
 * A measurement and what a product says at its place.
 *
 * @param kelvin the product's; NaN where it has cloud or too low a quality
 * @param wind the measurement's own, else the product's, else NaN
 */
public record MatchUp(Measurement measurement, Item product, double kelvin, double wind) {
    public boolean isClear() {
        return !Double.isNaN(kelvin);
    }

    public double difference() {
        return kelvin - measurement.kelvin();
    }

    public String sensor() {
        return product.observation()
                .map(pass -> Printable.line(pass.platform() + " " + pass.sensor()))
                .orElse("all");
    }

    public double sunElevation() {
        Sun sun = Sun.at(measurement.time());
        Position place = measurement.position();
        return Math.toDegrees(
                Math.asin(sun.sinElevationAlong(place.lat()).applyAsDouble(sun.hourAngle(place.lon(), 0))));
    }

    public String daylight() {
        return sunElevation() > 0 ? "day" : "night";
    }

    /** By the calendar of its own hemisphere. */
    public String season() {
        int quarter = TimeSpan.dayOf(measurement.time()).getMonthValue() / 3
                + (measurement.position().lat() < 0 ? 2 : 0);
        return List.of("winter", "spring", "summer", "autumn").get(quarter % 4);
    }

    public String windClass() {
        return Double.isNaN(wind)
                ? "unknown"
                : wind < 3 ? "0 to 3 m/s" : wind < 6 ? "3 to 6 m/s" : wind < 10 ? "6 to 10 m/s" : "above 10 m/s";
    }
}
