package io.seamark.station.validation;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Finds the pixel of a swath that holds a place. */
final class NearestPixels {
    private static final double BIN_DEGREES = 0.1;
    private static final double FARTHEST_M = 6000;

    private final Swath swath;
    /** The pixels by bands of latitude. */
    private final Map<Long, List<Integer>> bands = new HashMap<>();

    NearestPixels(Swath swath) {
        this.swath = swath;
        for (int pixel = 0; pixel < swath.lat().length; pixel++) {
            if (!Float.isNaN(swath.lat()[pixel])) {
                bands.computeIfAbsent(Math.round(swath.lat()[pixel] / BIN_DEGREES), band -> new ArrayList<>())
                        .add(pixel);
            }
        }
    }

    OptionalInt to(Position place) {
        OptionalInt best = OptionalInt.empty();
        double least = FARTHEST_M * FARTHEST_M;
        double east = Math.cos(Math.toRadians(place.lat()));
        for (int band = -1; band <= 1; band++) {
            for (int pixel : bands.getOrDefault(Math.round(place.lat() / BIN_DEGREES) + band, List.of())) {
                double x = Earth.wrap(swath.lon()[pixel] - place.lon()) * east * Earth.METRES_PER_DEGREE;
                double y = (swath.lat()[pixel] - place.lat()) * Earth.METRES_PER_DEGREE;
                if (x * x + y * y < least) {
                    least = x * x + y * y;
                    best = OptionalInt.of(pixel);
                }
            }
        }
        return best;
    }
}
