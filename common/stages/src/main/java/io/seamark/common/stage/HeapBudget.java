package io.seamark.common.stage;

import io.seamark.common.failure.Limits;
import java.util.concurrent.Semaphore;

/** Keeps jobs that would not fit into the heap together from running together. One that needs it all runs alone. */
final class HeapBudget {
    private static final int MEGABYTES = (int) (0.8 * Runtime.getRuntime().maxMemory() / Limits.MEGABYTE);
    private static final Semaphore FREE = new Semaphore(MEGABYTES);

    private HeapBudget() {}

    static void run(long bytes, Runnable job) {
        int share = (int) Math.min(MEGABYTES, bytes / Limits.MEGABYTE);
        FREE.acquireUninterruptibly(share);
        try {
            job.run();
        } finally {
            FREE.release(share);
        }
    }
}
