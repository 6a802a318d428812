package io.seamark.common.stage;

import io.seamark.common.product.Item;
import io.seamark.common.product.Products;
import java.util.function.Consumer;

/**
 * A piece of work that reads the store as it is now, so that running it twice does no harm.
 *
 * @param whenRefused told the cause after the job has gone to the dead letters
 */
public record Job(String name, Consumer<Output> work, Consumer<String> whenRefused, long heapBytes) {
    public Job(String name, Consumer<Output> work, Consumer<String> whenRefused) {
        this(name, work, whenRefused, 0);
    }

    public Job(String name, Consumer<Output> work) {
        this(name, work, cause -> {});
    }

    /** The same job, to run only while the process's other jobs leave it this much heap. */
    public Job needing(long bytes) {
        return new Job(name, work, whenRefused, bytes);
    }

    /** Where a running job reports. */
    public interface Output {
        /** Returns once the product's event is safe with the broker. */
        Item publish(Products.Made made);

        void skip(String reason);

        /** Whether the job is sure to run again once slower inputs are there, so that what needs them can wait. */
        default boolean isPreliminary() {
            return false;
        }
    }
}
