package io.seamark.common.product;

import com.fasterxml.jackson.databind.JsonNode;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Region;
import io.seamark.common.store.ObjectStore;
import java.util.BitSet;
import java.util.Optional;

/**
 * Remembers each region's grid, because maps on two grids cannot be composited under one name. It also numbers the
 * regions, by which their events are dealt out to Kafka's partitions.
 */
public final class RegionRegister {
    private static final String FOLDER = Product.STATION_FOLDER + "regions/";
    private static final String NUMBER = "number";

    private RegionRegister() {}

    /** Records a new region, and fails if a known one has another grid. */
    public static void check(ObjectStore store, Region region) {
        String key = key(region.name());
        String grid = region.grid().toString();
        Optional<JsonNode> known = read(store, key);
        String knownGrid = known.map(record -> record.path("grid").asText()).orElse(grid);
        if (!knownGrid.equals(grid)) {
            throw new BadInputException("region '" + region.name() + "' already has products on the grid " + knownGrid
                    + "; give the grid " + grid + " another name");
        }
        if (known.filter(record -> record.has(NUMBER)).isEmpty()) {
            store.write(
                    key,
                    Json.bytes(Json.versioned()
                            .put("name", region.name())
                            .put("grid", grid)
                            .put(NUMBER, freeNumber(store, key))),
                    Json.MEDIA_TYPE);
        }
    }

    /** Empty for the region of an order, which is not recorded. */
    public static Optional<Integer> number(ObjectStore store, String region) {
        return numberAt(store, key(region));
    }

    private static int freeNumber(ObjectStore store, String own) {
        BitSet taken = new BitSet();
        store.list(FOLDER)
                .filter(entry -> !entry.key().equals(own))
                .forEach(entry -> numberAt(store, entry.key()).ifPresent(taken::set));
        return taken.nextClearBit(0);
    }

    private static Optional<Integer> numberAt(ObjectStore store, String key) {
        return read(store, key).map(record -> record.get(NUMBER)).map(JsonNode::asInt);
    }

    private static Optional<JsonNode> read(ObjectStore store, String key) {
        return store.read(key).map(bytes -> Json.parseVersioned(bytes, key));
    }

    private static String key(String region) {
        return FOLDER + region + ".json";
    }
}
