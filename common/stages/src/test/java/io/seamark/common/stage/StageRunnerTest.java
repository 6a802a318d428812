package io.seamark.common.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.OvertakenException;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.store.DirectoryStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StageRunnerTest {
    private static final JobSettings QUICK =
            new JobSettings(3, Duration.ofMinutes(1), Duration.ofMillis(1), 1, true, 3);

    @TempDir
    Path folder;

    private final List<Object> sent = new CopyOnWriteArrayList<>();
    private final AtomicInteger tries = new AtomicInteger();
    private final MeterRegistry registry = new SimpleMeterRegistry();

    private void run(JobSettings settings, Consumer<Job.Output> work, List<List<String>> batches) {
        Stage stage = new Stage() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public List<String> topics() {
                return List.of();
            }

            @Override
            public boolean hasIndependentJobs() {
                return false;
            }

            @Override
            public String subjectOf(String event) {
                return Integer.toString(Integer.parseInt(event) % 100);
            }

            @Override
            public List<Job> plan(String event) {
                return List.of(new Job(Json.parse(event, "the event").asText(), output -> {
                    tries.incrementAndGet();
                    work.accept(output);
                }));
            }
        };
        EventSink sink = new EventSink() {
            @Override
            public void publish(Products.Made made) {
                sent.add(made.item().eventId());
            }

            @Override
            public void refuse(DeadLetter letter) {
                sent.add(letter);
            }

            @Override
            public void skipped(String name, String job, String reason) {
                sent.add(reason);
            }
        };
        try (StageRunner runner = new StageRunner(stage, settings, new DirectoryStore(folder), sink, registry)) {
            batches.forEach(runner::run);
        }
    }

    private void runOne(JobSettings settings, Consumer<Job.Output> work) {
        run(settings, work, List.of(List.of("1")));
    }

    @Test
    void badInputIsTriedOnceAndItsDeadLetterIsStored() {
        runOne(QUICK, output -> {
            throw new BadInputException("no SST");
        });
        DeadLetter letter = new DeadLetter("test", "1", "no SST", "1");
        assertThat(tries).hasValue(1);
        assertThat(sent).containsExactly(letter);
        assertThat(folder.resolve(letter.key())).content().contains("no SST");
        assertThat(registry.counter("seamark.jobs", "stage", "test", "outcome", "refused")
                        .count())
                .isEqualTo(1);
    }

    @Test
    void ofTheEventsAboutOneSubjectOnlyTheLastIsPlanned() {
        run(
                QUICK,
                output -> {
                    throw new BadInputException("seen");
                },
                List.of(List.of("1", "2", "101")));

        assertThat(sent).extracting(letter -> ((DeadLetter) letter).event()).containsExactly("101", "2");
    }

    @Test
    void aFaultIsTriedAgainUpToTheLimit() {
        runOne(QUICK, output -> {
            throw new IllegalStateException("odd");
        });
        assertThat(tries).hasValue(3);
        assertThat(sent).containsExactly(new DeadLetter("test", "1", "IllegalStateException: odd", "1"));
    }

    @Test
    void anOutageIsWaitedOutBeyondThatLimit() {
        runOne(QUICK, output -> {
            if (tries.get() < 7) {
                throw new UnavailableException("store", new IOException("down"));
            }
            output.skip("done");
        });
        assertThat(sent).containsExactly("done");
    }

    @Test
    void aJobWhoseInputsKeepBeingRevisedGetsMoreTriesButNotEndlessOnes() {
        runOne(QUICK, output -> {
            throw new OvertakenException("revised");
        });
        assertThat(tries).hasValue(9);
        assertThat(sent).singleElement().isInstanceOf(DeadLetter.class);
    }

    @Test
    void aCommandDoesNotWaitForAnOutage() {
        assertThatThrownBy(() -> runOne(QUICK.impatient(), output -> {
                    throw new UnavailableException("store", new IOException("down"));
                }))
                .hasMessage("store: down");
    }

    @Test
    void theDeadlineEndsAStalledJobAndTheNextOneRuns() {
        CompletableFuture<Void> never = new CompletableFuture<>();
        run(
                new JobSettings(1, Duration.ofSeconds(2), Duration.ofMillis(1), 1, true, 3),
                output -> {
                    if (tries.get() == 1) {
                        never.join();
                    }
                    output.skip("second");
                },
                List.of(List.of("1", "2")));
        assertThat(sent)
                .containsExactly(
                        new DeadLetter("test", "1", "not finished within the deadline of 2.0 s", "1"), "second");
    }

    @Test
    void aBacklogCollapsesAndAnUnreadableEventStopsNothing() {
        run(QUICK, output -> {}, List.of(List.of("1", "{", "1", "2", "1")));
        assertThat(tries).hasValue(2);
        assertThat(sent).singleElement().asString().contains("the event is not JSON");
    }

    @Test
    void anUnchangedProductIsAnnouncedOnceByEachProcess() {
        Region region = new Region("r", new Grid(Box.parse("0,0,1,1"), 0.5, Projection.LATLON));
        Recipe recipe = Recipe.of(Identity.daily(region, Product.TRACKS, LocalDate.of(2020, 1, 2)), List.of(), "m");
        Consumer<Job.Output> work = output -> output.publish(new Products(new DirectoryStore(folder))
                .make(recipe, () -> new Content(new byte[1], Optional.empty(), Map.of(), List.of())));
        run(QUICK, work, List.of(List.of("1"), List.of("1")));
        assertThat(sent).hasSize(1);
        runOne(QUICK, work);
        assertThat(sent)
                .containsExactly(
                        recipe.identity().key() + "#1", recipe.identity().key() + "#1");
    }

    @Test
    void aDeadLetterIsWithdrawnWhenItsJobSucceeds() {
        runOne(QUICK, output -> {
            throw new BadInputException("not yet");
        });
        runOne(QUICK, output -> {});
        assertThat(new DirectoryStore(folder).list("")).isEmpty();
    }
}
