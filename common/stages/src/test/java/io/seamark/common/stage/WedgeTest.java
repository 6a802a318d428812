package io.seamark.common.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.product.Products;
import io.seamark.common.raster.Rasters;
import io.seamark.common.store.DirectoryStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever one event or chore does, the next goes on; and if not, the stage says so. */
class WedgeTest {
    private static final JobSettings QUICK =
            new JobSettings(2, Duration.ofMinutes(1), Duration.ofMillis(1), 1, true, 3);

    @TempDir
    Path folder;

    private void run(JobSettings settings, Job... jobs) {
        Stage stage = new Stage() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public boolean hasIndependentJobs() {
                return false;
            }

            @Override
            public List<Job> plan(String event) {
                return List.of(jobs);
            }
        };
        EventSink sink = new EventSink() {
            @Override
            public void publish(Products.Made made) {}

            @Override
            public void refuse(DeadLetter letter) {
                throw new BadInputException("the event is too large for Kafka");
            }

            @Override
            public void skipped(String name, String job, String reason) {}
        };
        try (StageRunner runner =
                new StageRunner(stage, settings, new DirectoryStore(folder), sink, new SimpleMeterRegistry())) {
            runner.run(List.of("event"));
            assertThat(runner.trouble()).isEmpty();
        }
    }

    @Test
    void aRefusalThatItselfFailsLeavesItsLetterAndLetsLaterJobsRun() {
        AtomicInteger later = new AtomicInteger();
        run(
                QUICK,
                new Job(
                        "a",
                        output -> {
                            throw new BadInputException("no pass");
                        },
                        cause -> {
                            throw new IllegalArgumentException("no key");
                        }),
                new Job("b", output -> later.incrementAndGet()));
        assertThat(later).hasValue(1);
        assertThat(DeadLetter.all(new DirectoryStore(folder)))
                .extracting(DeadLetter::cause)
                .containsExactly("no pass");
    }

    @Test
    void aComputationStopsAtItsDeadline() {
        AtomicInteger running = new AtomicInteger();
        run(new JobSettings(2, Duration.ofSeconds(1), Duration.ofMillis(1), 1, true, 3), new Job("endless", output -> {
            running.incrementAndGet();
            try {
                while (true) {
                    Rasters.forEachRow(Integer.MAX_VALUE / 2, row -> Thread.onSpinWait());
                }
            } finally {
                running.decrementAndGet();
            }
        }));
        await().until(() -> running.get() == 0);
    }

    @Test
    void anErrorDoesNotEndAChore() {
        AtomicInteger rounds = new AtomicInteger();
        Future<?> chore = Daemons.repeat("failing", Duration.ofMillis(20), () -> {
            rounds.incrementAndGet();
            throw new OutOfMemoryError("pretended");
        });
        await().until(() -> rounds.get() > 1);
        chore.cancel(false);
    }

    @Test
    void aBatchThatKeepsFailingIsAStallUntilItSucceeds() {
        AtomicLong seconds = new AtomicLong();
        StallTimer stall = new StallTimer(() -> Instant.ofEpochSecond(seconds.get()));
        for (int turn = 0; turn < 3; turn++) {
            assertThatThrownBy(() -> stall.watch(() -> {
                        stall.jobEnded();
                        seconds.addAndGet(100);
                        throw new IllegalStateException("no record");
                    }))
                    .hasMessage("no record");
        }
        assertThat(stall.duration()).hasSeconds(300);
        assertThat(stall.trouble(Duration.ofHours(1))).contains("its batch of events fails: no record");
        stall.watch(() -> {});
        stall.watch(() -> {
            seconds.addAndGet(4000);
            assertThat(stall.trouble(Duration.ofHours(1))).contains("no job has ended for 4000 s");
        });
        assertThat(stall.duration()).isZero();
    }
}
