package io.seamark.common.service;

import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduler;
import io.seamark.common.stage.Daemons;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Periodic tasks on Quarkus's scheduler. They begin once the store is there, and one that fails is tried again. */
@Singleton
public final class Chores {
    /** The scheduler's own tick. */
    private static final Duration SHORTEST = Duration.ofSeconds(1);

    private final Scheduler scheduler;
    private final Provisioning provisioning;

    Chores(Scheduler scheduler, Provisioning provisioning) {
        this.scheduler = scheduler;
        this.provisioning = provisioning;
    }

    public void every(String name, Duration interval, Runnable work) {
        Runnable guarded = Daemons.surviving(name, work);
        provisioning
                .done()
                .thenRun(() -> scheduler
                        .newJob(name)
                        .setInterval(
                                Collections.max(List.of(interval, SHORTEST)).toString())
                        .setConcurrentExecution(Scheduled.ConcurrentExecution.SKIP)
                        .setTask(execution -> guarded.run())
                        .schedule());
    }
}
