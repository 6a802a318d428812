package io.seamark.common.pass;

import io.seamark.common.geo.Position;
import java.time.Instant;

/**
 * A thermal feature followed between two passes.
 *
 * @param position the middle of its displacement
 * @param u eastward, m/s
 * @param v northward, m/s
 * @param error the 68 % bound of the vector's error, m/s
 * @param errorAlong the part of that which lies along the vector
 * @param similarity the criterion K of the match, 0 to 1
 */
public record Marker(
        Position position,
        double u,
        double v,
        double error,
        double errorAlong,
        Instant start,
        Instant end,
        double similarity) {
    public double errorAcross() {
        return Math.sqrt(Math.max(0, error * error - errorAlong * errorAlong));
    }

    public Marker withError(double total, double along) {
        return new Marker(position, u, v, total, along, start, end, similarity);
    }
}
