package io.seamark.common.service;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Keeps what clients write out of the labels of the HTTP metrics. Quarkus already labels a resource by its template. */
@Singleton
public final class HttpMetrics implements MeterFilter {
    private static final Set<String> ROUTED = Set.of("GET", "HEAD", "POST", "DELETE");

    @Override
    public Meter.Id map(Meter.Id meter) {
        boolean routed = !meter.getName().equals("http.server.requests")
                || ROUTED.contains(String.valueOf(meter.getTag("method")));
        return routed ? meter : meter.withTags(List.of(Tag.of("method", "OTHER"), Tag.of("uri", "UNKNOWN")));
    }
}
