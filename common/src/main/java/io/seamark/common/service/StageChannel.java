package io.seamark.common.service;

import io.seamark.common.failure.Causes;
import io.seamark.common.stage.Daemons;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Feeds a runner from its Kafka channel, on a thread of its own so that polling goes on during long jobs. */
public final class StageChannel {
    private static final Logger LOG = Logger.getLogger(StageChannel.class);

    /** The batch in hand when partitions are revoked, and those that may have been fetched already. */
    private static final int BATCHES_IN_FLIGHT = 3;

    private static final Duration RECORD_PAUSE = Duration.ofSeconds(5);

    private final Consumer<List<String>> runner;
    private final CompletionStage<Void> prepared;
    private final Rebalances rebalances;
    private final ExecutorService thread;
    private int knownRebalances;
    private int doubtfulBatches;

    StageChannel(String name, Consumer<List<String>> runner, CompletionStage<Void> prepared, Rebalances rebalances) {
        this.runner = runner;
        this.prepared = prepared;
        this.rebalances = rebalances;
        this.thread = Executors.newSingleThreadExecutor(Daemons.named(name + "-events"));
    }

    /** Acknowledges a batch only after all its work is stored and published. One that is cut off comes again. */
    public CompletionStage<Void> consume(Message<List<String>> batch) {
        List<String> events =
                batch.getPayload().stream().filter(Objects::nonNull).toList();
        return prepared.thenApplyAsync(ready -> finished(events), thread)
                .thenCompose(finished -> finished ? batch.ack() : CompletableFuture.completedFuture(null));
    }

    private boolean finished(List<String> events) {
        while (true) {
            try {
                runner.accept(events);
                if (mayHaveRacedAnotherReplica()) {
                    // Ours may have been the later write, and from older inputs. If not, this finds nothing to do.
                    runner.accept(events);
                }
                return true;
            } catch (CancellationException | RejectedExecutionException e) {
                LOG.debugf("left %d events for the next start", events.size());
                return false;
            } catch (RuntimeException | Error e) {
                // Only the runner's own records can fail like this. Passing it on would stop the channel for good.
                LOG.errorf("a batch of %d events will be run again: %s", events.size(), Causes.describe(e));
                LockSupport.parkNanos(RECORD_PAUSE.toNanos());
            }
        }
    }

    private boolean mayHaveRacedAnotherReplica() {
        int count = rebalances.count();
        doubtfulBatches = count == knownRebalances ? Math.max(0, doubtfulBatches - 1) : BATCHES_IN_FLIGHT;
        knownRebalances = count;
        return doubtfulBatches > 0;
    }
}
