package io.seamark.common.service;

import io.seamark.common.failure.Causes;
import io.seamark.common.stage.Daemons;
import io.seamark.common.stage.WaitingEvents;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Feeds a runner from its Kafka channel, on a thread of its own so that polling goes on during long jobs. */
public final class StageChannel {
    private static final Logger LOG = Logger.getLogger(StageChannel.class);

    /** The batch in hand when partitions are revoked, and those that may have been fetched already. */
    private static final int BATCHES_IN_FLIGHT = 3;

    private static final Duration RECORD_PAUSE = Duration.ofSeconds(5);

    private static final Duration LOOK_PAUSE = Duration.ofMillis(500);

    private final Consumer<List<String>> runner;
    private final WaitingEvents waiting;
    private final CompletionStage<Void> prepared;
    private final Rebalances rebalances;
    private final InstantSource clock = InstantSource.system();
    private final ScheduledExecutorService thread;
    private int knownRebalances;
    private int doubtfulBatches;

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches everything.
    StageChannel(
            String name,
            Consumer<List<String>> runner,
            WaitingEvents waiting,
            CompletionStage<Void> prepared,
            Rebalances rebalances) {
        this.runner = runner;
        this.waiting = waiting;
        this.prepared = prepared;
        this.rebalances = rebalances;
        this.thread = Executors.newSingleThreadScheduledExecutor(Daemons.named(name + "-events"));
        thread.scheduleWithFixedDelay(
                Daemons.surviving(name, this::runDue), 0, LOOK_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** A batch is acknowledged only after all its work is stored and published, which may be after later batches have come. */
    public CompletionStage<Void> consume(Message<List<String>> batch) {
        List<WaitingEvents.Event> events = events(batch);
        return prepared.thenRunAsync(
                () -> {
                    waiting.add(events, batch::ack, clock.instant());
                    runDue();
                },
                thread);
    }

    private static List<WaitingEvents.Event> events(Message<List<String>> batch) {
        IncomingKafkaRecordBatchMetadata<?, ?> metadata =
                batch.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        List<WaitingEvents.Event> events = new ArrayList<>();
        for (ConsumerRecord<?, ?> record : metadata.getRecords()) {
            if (record.value() instanceof String data) {
                events.add(new WaitingEvents.Event(data, Instant.ofEpochMilli(record.timestamp())));
            }
        }
        return events;
    }

    private void runDue() {
        waiting.takeDue(clock.instant())
                .filter(due -> finished(due.events()))
                .ifPresent(due -> due.done().run());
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
