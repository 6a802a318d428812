package io.seamark.common.insitu;

import io.seamark.common.geo.Position;
import java.time.Instant;

/**
 * Where a platform was at one time, and the current that it measured there.
 *
 * @param u eastward, m/s; NaN, like {@code v}, if it gives only its place
 */
public record Fix(String id, Instant time, Position position, double u, double v) {
    /** No surface current is faster, in m/s. */
    static final double FASTEST = 5;

    public boolean hasCurrent() {
        return !Double.isNaN(u);
    }
}
