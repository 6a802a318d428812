package io.seamark.common.stage;

import io.seamark.common.failure.Causes;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Threads that never keep the JVM alive: all work can be cut off and done again. */
public final class Daemons {
    private static final Logger LOG = Logger.getLogger(Daemons.class);

    private Daemons() {}

    /** Does a chore again and again with a pause between, until the returned future is cancelled. */
    public static Future<?> repeat(String chore, Duration pause, Runnable work) {
        return Executors.newSingleThreadScheduledExecutor(named(chore))
                .scheduleWithFixedDelay(surviving(chore, work), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Anything that got out of a repeated task would end the repetition in silence. */
    public static Runnable surviving(String chore, Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                LOG.warnf("%s failed and will be tried again: %s", chore, Causes.describe(e));
            }
        };
    }

    public static ThreadFactory named(String name) {
        return work -> {
            Thread thread = new Thread(work, "seamark-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Sleeps, unless the job is given up meanwhile. */
    public static void pause(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
