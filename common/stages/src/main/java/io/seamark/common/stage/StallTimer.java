package io.seamark.common.stage;

import io.seamark.common.failure.Causes;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;

/** For how long a stage has had work in hand without ending a job. */
final class StallTimer {
    private final InstantSource clock;
    private volatile Optional<Instant> since = Optional.empty();
    private volatile Optional<String> failure = Optional.empty();

    StallTimer(InstantSource clock) {
        this.clock = clock;
    }

    /** A batch that comes again after failing has made no progress, however many of its jobs end. */
    void watch(Runnable batch) {
        since = since.or(() -> Optional.of(clock.instant()));
        try {
            batch.run();
        } catch (RuntimeException | Error e) {
            failure = Optional.of(Causes.describe(e));
            throw e;
        }
        failure = Optional.empty();
        since = Optional.empty();
    }

    void jobEnded() {
        if (failure.isEmpty()) {
            since = Optional.of(clock.instant());
        }
    }

    Duration duration() {
        return since.map(start -> Duration.between(start, clock.instant())).orElse(Duration.ZERO);
    }

    Optional<String> trouble(Duration longestJob) {
        Duration stalled = duration();
        return failure.map(cause -> "its batch of events fails: " + cause)
                .or(() -> stalled.compareTo(longestJob) > 0
                        ? Optional.of("no job has ended for " + stalled.toSeconds() + " s")
                        : Optional.empty());
    }
}
