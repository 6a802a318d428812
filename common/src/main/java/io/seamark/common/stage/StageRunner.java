package io.seamark.common.stage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.seamark.common.failure.Causes;
import io.seamark.common.product.Checksum;
import io.seamark.common.product.Item;
import io.seamark.common.product.Json;
import io.seamark.common.product.Products;
import io.seamark.common.store.ObjectStore;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs a stage on batches of events. When {@link #run} returns, every event of the batch may be acknowledged. */
public final class StageRunner implements AutoCloseable {
    private record Planned(Job job, String event) {}

    private static final int REMEMBERED_EVENTS = 100_000;

    private final Stage stage;
    private final ObjectStore store;
    private final Outlet outlet;
    private final StageMetrics metrics;
    private final Attempts attempts;
    private final ExecutorService lanes;

    /**
     * A product found unchanged may have been written just before a crash and never announced, so it is
     * published unless this process knows that it was.
     */
    private final Cache<String, String> published =
            Caffeine.newBuilder().maximumSize(REMEMBERED_EVENTS).build();

    public StageRunner(Stage stage, JobSettings settings, ObjectStore store, Outlet outlet, MeterRegistry registry) {
        this.stage = stage;
        this.store = store;
        this.outlet = outlet;
        metrics = new StageMetrics(stage.name(), registry);
        attempts = new Attempts(stage.name(), settings, metrics.retries::increment);
        lanes = Executors.newFixedThreadPool(
                stage.hasIndependentJobs() ? settings.threads() : 1, Daemons.named(stage.name()));
    }

    /** The outage that the stage is waiting out, if any. */
    public Optional<String> outage() {
        return attempts.outage();
    }

    public void run(List<String> events) {
        Collection<Planned> jobs = plan(events);
        AtomicInteger done = new AtomicInteger();
        List<CompletableFuture<Void>> running = jobs.stream()
                .map(planned -> CompletableFuture.runAsync(
                        () -> {
                            metrics.duration.record(() -> execute(planned));
                            outlet.progress(stage.name(), done.incrementAndGet(), jobs.size());
                        },
                        lanes))
                .toList();
        try {
            running.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Events that call for the same job share one run of it, which is how a backlog collapses. */
    private Collection<Planned> plan(List<String> events) {
        Map<String, Planned> jobs = new TreeMap<>();
        for (String event : events) {
            try {
                attempts.run("planning for " + stage.name(), () -> stage.plan(event))
                        .forEach(job -> jobs.put(job.name(), new Planned(job, event)));
            } catch (Attempts.GivenUp failure) {
                refuse(
                        new Planned(new Job("event " + Checksum.of(event).substring(0, 12), output -> {}), event),
                        failure);
            }
        }
        return jobs.values();
    }

    private void execute(Planned planned) {
        Job job = planned.job();
        try {
            attempts.run(job.name(), Executors.callable(() -> job.work().accept(outputOf(job))));
            metrics.done.increment();
        } catch (Attempts.GivenUp failure) {
            refuse(planned, failure);
        }
    }

    private Job.Output outputOf(Job job) {
        return new Job.Output() {
            @Override
            public Item publish(Products.Made made) {
                Item item = made.item();
                if (made.changed() || !item.eventId().equals(published.getIfPresent(item.key()))) {
                    outlet.publish(made);
                    published.put(item.key(), item.eventId());
                    metrics.published(item);
                }
                return item;
            }

            @Override
            public void skip(String reason) {
                metrics.skips.increment();
                outlet.skipped(stage.name(), job.name(), reason);
            }
        };
    }

    private void refuse(Planned planned, Attempts.GivenUp failure) {
        DeadLetter letter =
                new DeadLetter(stage.name(), planned.job().name(), Causes.describe(failure), planned.event());
        try {
            attempts.run("the dead letter for " + letter.job(), Executors.callable(() -> {
                store.write(letter.key(), Json.bytes(letter.toJson()), "application/json");
                outlet.refuse(letter);
                planned.job().whenRefused().accept(letter.cause());
            }));
        } catch (Attempts.GivenUp e) {
            throw new IllegalStateException("cannot record that " + letter.job() + " failed: " + letter.cause(), e);
        }
        metrics.refused.increment();
    }

    @Override
    public void close() {
        attempts.close();
        lanes.shutdown();
    }
}
