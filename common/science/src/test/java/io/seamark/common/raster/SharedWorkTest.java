package io.seamark.common.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SharedWorkTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void rowsAreDoneThoughEveryThreadOfThePoolWaitsForTheCallersLock() throws InterruptedException {
        Object lock = new Object();
        Runnable waiting = () -> {
            synchronized (lock) {
                lock.notifyAll();
            }
        };
        int[] done = new int[64];
        synchronized (lock) {
            Rasters.forEachRow(done.length, row -> {
                // On top of the rows that were offered, so that the caller cannot take those back.
                ForkJoinPool.commonPool().execute(waiting);
                done[row]++;
            });
            IntStream.range(0, 4 * ForkJoinPool.getCommonPoolParallelism())
                    .forEach(each -> ForkJoinPool.commonPool().execute(waiting));
            Thread.sleep(50);
            Rasters.forEachRow(done.length, row -> {
                ForkJoinPool.commonPool().execute(waiting);
                done[row]++;
            });
        }
        assertThat(done).containsOnly(2);
    }

    @Test
    void aFailureOnAnyThreadReachesTheCaller() {
        for (int bad = 0; bad < 200; bad++) {
            int failing = bad;
            assertThatThrownBy(() -> Rasters.forEachRow(200, row -> {
                        if (row == failing) {
                            throw new IllegalStateException("row " + row);
                        }
                    }))
                    .hasMessage("row " + bad);
        }
    }
}
