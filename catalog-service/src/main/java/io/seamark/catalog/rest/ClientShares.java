package io.seamark.catalog.rest;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** What each client holds of the catalogue at the moment, so that one cannot take it all. */
public final class ClientShares {
    private final Map<String, Long> held = new HashMap<>();
    private final long mostEach;
    private final long mostInAll;
    private long total;

    public ClientShares(long mostEach, long mostInAll) {
        this.mostEach = mostEach;
        this.mostInAll = mostInAll;
    }

    /**
     * Empty if the client has had its share, or all is taken. The last amount that is granted may reach beyond a limit.
     *
     * @return what gives the amount back; it may be called more than once
     */
    public synchronized Optional<Runnable> take(String client, long amount) {
        if (held.getOrDefault(client, 0L) >= mostEach || total >= mostInAll) {
            return Optional.empty();
        }
        change(client, amount);
        AtomicBoolean given = new AtomicBoolean();
        return Optional.of(() -> change(client, given.getAndSet(true) ? 0 : -amount));
    }

    private synchronized void change(String client, long amount) {
        total += amount;
        held.merge(client, amount, Long::sum);
        held.remove(client, 0L);
    }
}
