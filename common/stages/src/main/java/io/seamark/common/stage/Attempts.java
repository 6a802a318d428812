package io.seamark.common.stage;

import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.OvertakenException;
import io.seamark.common.failure.UnavailableException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;

/** The one place that decides between waiting, trying again and giving up. */
final class Attempts implements AutoCloseable {
    /** The work failed for good; the message is the cause. */
    static final class GivenUp extends Exception {
        private static final long serialVersionUID = 1;

        GivenUp(String cause) {
            super(cause);
        }
    }

    private static final Logger LOG = Logger.getLogger(Attempts.class);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    /** A damaged product looks like one under revision, so even these tries must end. */
    private static final int FREE_OVERTAKINGS = 6;

    private final JobSettings settings;
    private final Runnable onRetry;
    private final ExecutorService workers;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Optional<String> outage = Optional.empty();

    Attempts(String stage, JobSettings settings, Runnable onRetry) {
        this.settings = settings;
        this.onRetry = onRetry;
        // Unbounded, so that a thread stuck past its deadline does not hold up the next job.
        this.workers = Executors.newCachedThreadPool(Daemons.named(stage + "-job"));
    }

    /** What the work is waiting for, if anything. */
    Optional<String> outage() {
        return outage;
    }

    /** @throws CancellationException if the runner is closed meanwhile */
    <T> T run(String name, Callable<T> work) throws GivenUp {
        int failures = 0;
        int overtaken = 0;
        Duration pause = settings.firstPause();
        while (true) {
            try {
                T result = once(work);
                outage = Optional.empty();
                return result;
            } catch (TimeoutException e) {
                failures = count(
                        failures,
                        name,
                        "not finished within the deadline of "
                                + settings.deadline().toMillis() / 1000.0 + " s",
                        e);
            } catch (ExecutionException e) {
                stopIfClosed();
                Throwable cause = requireNonNull(e.getCause());
                if (cause instanceof BadInputException) {
                    throw new GivenUp(Causes.describe(cause));
                } else if (cause instanceof UnavailableException unavailable) {
                    waitOut(name, unavailable);
                } else if (cause instanceof OvertakenException
                        && settings.waitsForOutages()
                        && overtaken < FREE_OVERTAKINGS) {
                    overtaken++;
                } else {
                    failures = count(
                            failures,
                            name,
                            cause instanceof OutOfMemoryError
                                    ? "out of memory: give Java a larger heap, or use a smaller region"
                                    : cause.getClass().getSimpleName() + ": " + Causes.describe(cause),
                            cause);
                }
            }
            onRetry.run();
            sleep(pause);
            pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause.multipliedBy(2) : pause;
        }
    }

    private int count(int failures, String name, String cause, Throwable failure) throws GivenUp {
        outage = Optional.empty();
        if (failures + 1 >= settings.attempts()) {
            LOG.errorf(failure, "%s failed %d times", name, failures + 1);
            throw new GivenUp(cause);
        }
        LOG.warnf("%s failed and will be tried again: %s", name, cause);
        return failures + 1;
    }

    private void waitOut(String name, UnavailableException failure) {
        if (!settings.waitsForOutages()) {
            throw failure;
        }
        outage = Optional.of(Causes.describe(failure));
        LOG.warnf("%s is waiting: %s", name, failure.getMessage());
    }

    private <T> T once(Callable<T> work) throws ExecutionException, TimeoutException {
        stopIfClosed();
        CountDownLatch ended = new CountDownLatch(1);
        Future<T> running = workers.submit(() -> {
            try {
                return work.call();
            } finally {
                ended.countDown();
            }
        });
        try {
            return running.get(settings.deadline().toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            running.cancel(true);
            awaitEnd(ended);
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            running.cancel(true);
        }
    }

    /** The next try must not share the cores and the heap with this one, unless this one cannot be stopped at all. */
    private void awaitEnd(CountDownLatch ended) {
        try {
            if (!ended.await(
                    Math.min(settings.deadline().toMillis(), LONGEST_PAUSE.toMillis()), TimeUnit.MILLISECONDS)) {
                LOG.warn("a try that passed its deadline has not stopped yet");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private void sleep(Duration pause) {
        try {
            if (closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                stopIfClosed();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private void stopIfClosed() {
        if (closed.getCount() == 0) {
            throw new CancellationException("the stage is stopping");
        }
    }

    @Override
    public void close() {
        closed.countDown();
        workers.shutdownNow();
    }
}
