package io.seamark.common.order;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;

/** An order with its progress: the data of its events, and what the API shows. */
public record OrderState(Order order, Progress progress) {
    /** An order's state in one word. */
    public enum Status {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        DELETING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The progress of an earlier run does not count. */
    private Progress current() {
        return progress.run() == order.run() ? progress : Progress.queued(order.run());
    }

    public Status status() {
        if (order.deleted()) {
            return Status.DELETING;
        }
        if (current().finished().isPresent()) {
            return current().failures().isEmpty() ? Status.DONE : Status.FAILED;
        }
        return current().started().isPresent() ? Status.RUNNING : Status.QUEUED;
    }

    /** Whether a service still has something to do for it. */
    public boolean isOpen() {
        return status() != Status.DONE && status() != Status.FAILED;
    }

    public String eventId() {
        return order.id() + "#" + order.run() + "-" + status() + "-" + current().step()
                + (current().comesAgain() ? "-early" : "");
    }

    public ObjectNode toJson() {
        return order.toJson()
                .put("status", status().toString())
                .setAll(current().toJson());
    }

    /** Whether nothing but the count of jobs differs. */
    boolean isSameTurn(OrderState other) {
        return order.equals(other.order) && progress.at(0, 0).equals(other.progress.at(0, 0));
    }
}
