package io.seamark.catalog.rest;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.BroadcastProcessor;
import jakarta.inject.Singleton;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;

/** Passes the catalogue's news on to open consoles. */
@Singleton
public final class EventStream {
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(20);
    private static final Duration RECONNECT = Duration.ofSeconds(3);

    private final BroadcastProcessor<String> news = BroadcastProcessor.create();

    public synchronized void publish(String json) {
        news.onNext(json);
    }

    /** A client that does not keep up misses news rather than filling our memory. */
    Multi<OutboundSseEvent> subscribe(Sse sse) {
        return Multi.createBy()
                .merging()
                .streams(
                        news.onOverflow().drop().map(sse::newEvent),
                        Multi.createFrom()
                                .ticks()
                                .every(KEEP_ALIVE)
                                .onOverflow()
                                .drop()
                                .map(tick -> sse.newEventBuilder()
                                        .comment("alive")
                                        .reconnectDelay(RECONNECT.toMillis())
                                        .build()));
    }
}
