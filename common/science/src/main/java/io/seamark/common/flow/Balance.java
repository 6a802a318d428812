package io.seamark.common.flow;

import io.seamark.common.geo.Box;
import java.util.Optional;

/** The limit of the balance between currents and sea level. */
public final class Balance {
    private static final double FAILS_WITHIN_DEGREES = 5;

    private Balance() {}

    /** What a product must say if it reaches too near the equator. */
    public static Optional<String> caution(Box box) {
        return box.south() < FAILS_WITHIN_DEGREES && box.north() > -FAILS_WITHIN_DEGREES
                ? Optional.of(
                        "within 5 degrees of the equator currents are not in balance with sea level: distrust sea level there")
                : Optional.empty();
    }
}
