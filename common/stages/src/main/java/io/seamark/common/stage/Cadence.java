package io.seamark.common.stage;

import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * Revises a daily product once for each period of the passes' own time, at once for a first or a rare pass, and once
 * more when passes stop.
 */
public final class Cadence implements RevisionPolicy {
    private static final int REMEMBERED_GAPS = 4;

    private final Duration period;
    private final Duration leastSilence;

    /** Between the last arrivals of the series. */
    private final Deque<Duration> gaps = new ArrayDeque<>();

    private Instant lastPass = Instant.MIN;
    private Instant revisedPass = Instant.MIN;
    private Instant lastSent = Instant.MIN;
    private Instant lastHeard = Instant.MIN;

    /** Between the times of the last two passes. */
    private Duration interval = Duration.ZERO;

    private boolean due;

    public Cadence(Duration period, Duration leastSilence) {
        this.period = period;
        this.leastSilence = leastSilence;
    }

    @Override
    public void onEvent(Item announced, Instant sent, Instant now) {
        lastHeard = now;
        if (announced.product() != Product.SST) {
            due = true;
            return;
        }
        if (!announced.time().equals(lastPass)) {
            interval = between(lastPass, announced.time());
            noteGap(between(lastSent, sent));
            lastPass = announced.time();
            lastSent = sent;
        }
        // Due unless the next pass can be expected within the period.
        due |= Collections.max(List.of(between(revisedPass, lastPass), interval))
                        .plus(interval)
                        .compareTo(period)
                > 0;
    }

    private void noteGap(Duration gap) {
        if (interval.compareTo(period) > 0) {
            gaps.clear();
        } else {
            gaps.addFirst(Collections.min(List.of(gap, interval)));
        }
        if (gaps.size() > REMEMBERED_GAPS) {
            gaps.removeLast();
        }
    }

    private static Duration between(Instant one, Instant other) {
        return Duration.ofSeconds(Math.abs(other.getEpochSecond() - one.getEpochSecond()));
    }

    @Override
    public boolean takeIfDue(Instant now) {
        Duration overdue = gaps.stream()
                .max(Duration::compareTo)
                .orElse(Duration.ZERO)
                .multipliedBy(3)
                .dividedBy(2);
        if (!due && now.isBefore(lastHeard.plus(Collections.max(List.of(leastSilence, overdue))))) {
            return false;
        }
        due = false;
        revisedPass = lastPass;
        return true;
    }
}
