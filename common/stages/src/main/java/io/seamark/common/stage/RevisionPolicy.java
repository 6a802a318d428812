package io.seamark.common.stage;

import io.seamark.common.product.Item;
import java.time.Instant;

/** When the work for one region's events is due. Times are the clock's: they decide when a product is made, never what it holds. */
public interface RevisionPolicy {
    RevisionPolicy AT_ONCE = now -> true;

    /** Takes note of an event that was sent at one time and received at another. */
    default void onEvent(Item announced, Instant sent, Instant now) {}

    /** Asked only while events wait. Their work follows an answer of yes. */
    boolean takeIfDue(Instant now);
}
