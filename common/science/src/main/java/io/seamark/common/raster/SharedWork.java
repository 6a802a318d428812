package io.seamark.common.raster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on the caller and on those threads of the common pool that are free. Unlike a parallel stream, it never
 * waits for a thread that has not begun: that one may be waiting for a lock which the caller holds.
 */
final class SharedWork {
    private SharedWork() {}

    /** The work is run by several threads at once, and must end when none is left. */
    static void run(int helpers, Runnable work) {
        Phaser atWork = new Phaser(1);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable help = () -> {
            // Negative once all have finished.
            if (atWork.register() >= 0) {
                try {
                    work.run();
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    atWork.arriveAndDeregister();
                }
            }
        };
        Deque<ForkJoinTask<?>> offered = new ArrayDeque<>();
        try {
            for (int helper = 0; helper < helpers; helper++) {
                offered.push(ForkJoinTask.adapt(help).fork());
            }
            work.run();
        } finally {
            offered.forEach(ForkJoinTask::tryUnfork);
            atWork.awaitAdvance(atWork.arriveAndDeregister());
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
