package io.seamark.common.stage;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.seamark.common.product.Item;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** A stage's meters. The counters exist from the start, so that the first failure shows as a rise. */
final class StageMetrics {
    final Counter done;
    final Counter refused;
    final Counter skips;
    final Counter retries;
    final Timer duration;
    private final MeterRegistry registry;
    private final Map<Tags, AtomicLong> newest = new ConcurrentHashMap<>();

    StageMetrics(String stage, MeterRegistry registry) {
        this.registry = registry;
        done = registry.counter("seamark.jobs", "stage", stage, "outcome", "done");
        refused = registry.counter("seamark.jobs", "stage", stage, "outcome", "refused");
        skips = registry.counter("seamark.skips", "stage", stage);
        retries = registry.counter("seamark.retries", "stage", stage);
        duration = registry.timer("seamark.job.duration", "stage", stage);
    }

    void published(Item item) {
        Tags tags = Tags.of(
                "region",
                item.isOrdered() ? "orders" : item.region().name(),
                "product",
                item.product().toString());
        registry.counter("seamark.products", tags).increment();
        newest.computeIfAbsent(
                        tags,
                        key -> requireNonNull(
                                registry.gauge("seamark.newest.product.seconds", key, new AtomicLong(Long.MIN_VALUE))))
                .accumulateAndGet(item.time().getEpochSecond(), Math::max);
    }
}
