package io.seamark.common.proof;

import io.seamark.common.geo.Position;
import io.seamark.common.product.Item;
import java.time.Instant;

/**
 * A product's value beside a measured one: a current in m/s, or a drop in metres.
 *
 * @param reference what measured it: a kind of record, or altimetry
 * @param error what the product stated
 */
public record Comparison(
        Item product,
        String reference,
        String id,
        Instant time,
        Position place,
        Value measured,
        Value own,
        double error) {
    /** A drop has only the first part. */
    public record Value(double east, double north) {
        public double size() {
            return Math.hypot(east, north);
        }
    }

    public double miss() {
        return Math.hypot(own.east() - measured.east(), own.north() - measured.north());
    }
}
