package io.seamark.common.stage;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.seamark.common.product.Products;
import io.seamark.common.store.DirectoryStore;
import io.seamark.common.store.ObjectStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job that halts a real JVM, which is started again on the same events as a supervisor and a broker would have it. */
class CrashGuardTest {
    private static final int CRASHES = 3;

    /** Runs the jobs "killer" and "neighbour", side by side while it may. */
    public static void main(String[] arguments) {
        ObjectStore store = new DirectoryStore(Path.of(arguments[0]));
        CompletableFuture<Void> neighbourBegun = new CompletableFuture<>();
        Stage stage = new Stage() {
            @Override
            public String name() {
                return "ingest";
            }

            @Override
            public boolean hasIndependentJobs() {
                return true;
            }

            @Override
            public List<Job> plan(String event) {
                return List.of(new Job(event, output -> {
                    if (event.equals("killer")) {
                        neighbourBegun
                                .completeOnTimeout(null, 300, TimeUnit.MILLISECONDS)
                                .join();
                        Runtime.getRuntime().halt(9);
                    }
                    neighbourBegun.complete(null);
                    new CompletableFuture<>()
                            .completeOnTimeout(null, 300, TimeUnit.MILLISECONDS)
                            .join();
                    store.write("done/" + event, new byte[1], "");
                }));
            }
        };
        EventSink nowhere = new EventSink() {
            @Override
            public void publish(Products.Made made) {}

            @Override
            public void refuse(DeadLetter letter) {}

            @Override
            public void skipped(String name, String job, String reason) {}
        };
        new StageRunner(
                        stage,
                        new JobSettings(1, Duration.ofMinutes(1), Duration.ofMillis(1), 2, true, CRASHES),
                        store,
                        nowhere,
                        new SimpleMeterRegistry())
                .run(List.of("killer", "neighbour"));
    }

    @Test
    void theKillerBecomesADeadLetterAndItsNeighbourIsDone(@TempDir Path folder) throws Exception {
        ProcessBuilder service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        List<Integer> exits = new ArrayList<>();
        for (int start = 0; start <= CRASHES; start++) {
            exits.add(service.start().waitFor());
        }

        ObjectStore store = new DirectoryStore(folder);
        assertThat(exits).containsExactly(9, 9, 9, 0);
        assertThat(DeadLetter.all(store)).singleElement().asString().contains("job=killer", "died 3 times");
        assertThat(store.read("done/neighbour")).isPresent();
        assertThat(store.list("_station/running")).isEmpty();
    }
}
