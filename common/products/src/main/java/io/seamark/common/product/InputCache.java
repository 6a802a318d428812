package io.seamark.common.product;

import io.seamark.common.geo.Grid;
import java.util.function.Function;

/**
 * Keeps what a stage has prepared from its inputs, since neighbouring windows share most of them. It gives way when
 * the heap runs short, so it never costs a job its memory.
 */
public final class InputCache<T> {
    private static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 2;

    private final NearbyCache<String, T> cache = new NearbyCache<>(BUDGET_BYTES / 1024);
    private final Function<Item, Grid> grid;
    private final int bytesPerCell;
    private final Function<Item, T> prepare;

    public InputCache(int bytesPerCell, Function<Item, T> prepare) {
        this(item -> item.region().grid(), bytesPerCell, prepare);
    }

    /** For inputs that are prepared on another grid than their region's. */
    public InputCache(Function<Item, Grid> grid, int bytesPerCell, Function<Item, T> prepare) {
        this.grid = grid;
        this.bytesPerCell = bytesPerCell;
        this.prepare = prepare;
    }

    public T get(Item item) {
        // Not computed inside the cache: its lock would be held while the work waits for the common pool.
        String key = item.key() + item.data().checksum();
        return cache.get(key).orElseGet(() -> {
            T value = prepare.apply(item);
            cache.put(key, value, item, grid.apply(item).size() / 1024 * bytesPerCell + 1);
            return value;
        });
    }
}
