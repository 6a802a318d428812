package io.seamark.current.field;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import java.time.Duration;
import java.time.Instant;

/** An earlier day's field as a prior. It counts as far as it was known then, and the sea may not have changed since. */
final class Memory {
    /** The errors of a field are alike over about this area, so that its nodes together are one measurement. */
    private static final double ALIKE_KM2 = 4000;

    private static final double DAILY_CHANGE_M_S = 0.04;
    private static final double DAILY_CHANGE_SHARE = 0.1;

    /** This much of the earlier window's change is carried on for a day. */
    private static final double TREND_KEPT = 0.7;

    private Memory() {}

    static Prior of(Tile tile, CurrentField earlier, Instant centre) {
        Flow flow = earlier.flow();
        double days = Duration.between(flow.time(), centre).toSeconds() / 86_400.0;
        double share = tile.nodeKm() * tile.nodeKm() / ALIKE_KM2;
        double trend = Math.min(1, days) * TREND_KEPT;

        Prior prior = Prior.none(tile);
        for (int node = 0; node < tile.nodes(); node++) {
            int cell = tile.cell(node);
            float u = (float) (flow.u()[cell] - earlier.uWind()[cell] + trend * flow.uChange()[cell]);
            float v = (float) (flow.v()[cell] - earlier.vWind()[cell] + trend * flow.vChange()[cell]);
            float speed = (float) Math.hypot(u, v) + Float.MIN_NORMAL;
            if (!Float.isNaN(speed)) {
                double change = days * Math.pow(DAILY_CHANGE_M_S + DAILY_CHANGE_SHARE * speed, 2);
                prior.velocity().east()[node] = u;
                prior.velocity().north()[node] = v;
                prior.weights()
                        .add(
                                node,
                                (float) (share / (Mismatch.square(earlier.errorAlong()[cell]) + change)),
                                u / speed,
                                v / speed);
                prior.weights()
                        .add(
                                node,
                                (float) (share / (Mismatch.square(earlier.errorAcross()[cell]) + change)),
                                -v / speed,
                                u / speed);
            }
        }
        return prior;
    }
}
