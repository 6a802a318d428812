package io.seamark.common.stage;

import io.seamark.common.geo.Region;
import io.seamark.common.product.Item;
import io.seamark.common.store.ObjectStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Waits until the stages before this one have stopped working on the region, since each change would only be overtaken. */
public final class AfterUpstream implements RevisionPolicy {
    /** Longer than it takes a product's event to start the next stage's job. */
    private static final Duration CALM = Duration.ofSeconds(2);

    private final BooleanSupplier upstreamIsBusy;
    private final Duration longestWait;
    private Instant lastActivity = Instant.MIN;
    private Instant giveUp = Instant.MAX;

    /** The wait has a limit, because a service that has died still looks busy. */
    public AfterUpstream(BooleanSupplier upstreamIsBusy, Duration longestWait) {
        this.upstreamIsBusy = upstreamIsBusy;
        this.longestWait = longestWait;
    }

    public static AfterUpstream of(ObjectStore store, Region region, List<Step> upstream, Duration longestWait) {
        return new AfterUpstream(
                () -> upstream.stream()
                        .flatMap(step -> JobRecords.running(step.toString(), store))
                        .anyMatch(job -> job.startsWith(region.name() + " ")),
                longestWait);
    }

    @Override
    public void onEvent(Item announced, Instant sent, Instant now) {
        lastActivity = now;
        giveUp = Collections.min(List.of(giveUp, now.plus(longestWait)));
    }

    @Override
    public boolean takeIfDue(Instant now) {
        if (upstreamIsBusy.getAsBoolean()) {
            lastActivity = now;
        }
        if (now.isBefore(lastActivity.plus(CALM)) && now.isBefore(giveUp)) {
            return false;
        }
        giveUp = Instant.MAX;
        return true;
    }
}
