package io.seamark.current.forcing;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.gridding.Field;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The currents of gridded altimetry or of an ocean model, in m/s, with gaps where it has none.
 *
 * @param seaLevel metres above the geoid, if the file has absolute heights
 * @param lacksMean whether it comes from anomalies, and so lacks the lasting currents
 */
public record SuppliedFlow(Instant time, Field east, Field north, Optional<Field> seaLevel, boolean lacksMean) {
    /** Nearer the equator a slope of the sea says little about the current. */
    private static final double LEAST_LATITUDE = 5;

    /** Takes the file's currents, or else the slope of its heights. */
    public static SuppliedFlow of(Grid region, Instant time, Swath map) {
        Function<Layer, Optional<Field>> layer = wanted -> Optional.of(map.layers())
                .filter(layers -> layers.hasValues(wanted))
                .map(layers -> Field.of(region, map, layers.get(wanted)));
        Optional<Field> absolute = layer.apply(Layer.SEA_LEVEL);
        Optional<Field> east = layer.apply(Layer.CURRENT_EAST);
        Optional<Field> north = layer.apply(Layer.CURRENT_NORTH);
        if (east.isPresent() && north.isPresent()) {
            return new SuppliedFlow(time, east.get(), north.get(), absolute, false);
        }
        Field height = absolute.or(() -> layer.apply(Layer.SEA_LEVEL_ANOMALY))
                .orElseGet(() -> Field.of(Field.coarse(region), place -> Double.NaN));
        return new SuppliedFlow(
                time, geostrophic(height, 0, -1), geostrophic(height, 1, 0), absolute, absolute.isEmpty());
    }

    /** g / f times the slope in a direction. */
    private static Field geostrophic(Field height, int east, int north) {
        double stepM = height.grid().resolution() * Earth.METRES_PER_DEGREE;
        return Field.of(height.grid(), place -> {
            Position ahead = place.moved(east * stepM, north * stepM);
            Position behind = place.moved(-east * stepM, -north * stepM);
            boolean inside =
                    Stream.of(ahead, behind).allMatch(end -> height.grid().holds(end));
            double slope = (height.at(ahead.lon(), ahead.lat()) - height.at(behind.lon(), behind.lat())) / (2 * stepM);
            return inside && Math.abs(place.lat()) > LEAST_LATITUDE
                    ? Earth.GRAVITY_M_S2 / Earth.coriolis(place.lat()) * slope
                    : Double.NaN;
        });
    }
}
