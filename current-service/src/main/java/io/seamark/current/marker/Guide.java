package io.seamark.current.marker;

import io.seamark.common.flow.Drift;
import io.seamark.common.flow.Flow;
import java.time.Instant;

/**
 * A first estimate of the flow, which deforms the patches and says where to look. With none, it is still water
 * of unknown error.
 */
public record Guide(Instant time, Drift drift, float[] error) {
    public static Guide of(Flow flow) {
        return new Guide(flow.time(), flow.drift(), flow.error());
    }
}
