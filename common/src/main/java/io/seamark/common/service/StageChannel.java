package io.seamark.common.service;

import io.seamark.common.stage.Daemons;
import io.seamark.common.stage.StageRunner;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Feeds one stage from its Kafka channel, on a thread of its own so that polling goes on during long jobs. */
public final class StageChannel {
    private static final Logger LOG = Logger.getLogger(StageChannel.class);

    private final StageRunner runner;
    private final CompletionStage<Void> prepared;
    private final ExecutorService thread;

    StageChannel(String stage, StageRunner runner, CompletionStage<Void> prepared) {
        this.runner = runner;
        this.prepared = prepared;
        this.thread = Executors.newSingleThreadExecutor(Daemons.named(stage + "-events"));
    }

    /** Acknowledges a batch only after all its work is stored and published. One that is cut off comes again. */
    public CompletionStage<Void> consume(Message<List<String>> batch) {
        List<String> events =
                batch.getPayload().stream().filter(Objects::nonNull).toList();
        return prepared.thenApplyAsync(ready -> finished(events), thread)
                .thenCompose(finished -> finished ? batch.ack() : CompletableFuture.completedFuture(null));
    }

    private boolean finished(List<String> events) {
        try {
            runner.run(events);
            return true;
        } catch (CancellationException | java.util.concurrent.RejectedExecutionException e) {
            LOG.debugf("left %d events for the next start", events.size());
            return false;
        }
    }
}
