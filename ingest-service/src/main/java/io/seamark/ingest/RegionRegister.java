package io.seamark.ingest;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Region;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;
import io.seamark.common.store.ObjectStore;
import java.util.Optional;

/** Remembers each region's grid, because maps on two grids cannot be composited under one name. */
public final class RegionRegister {
    private RegionRegister() {}

    /** Records the grid of a new region, and fails if a known one has another. */
    public static void check(ObjectStore store, Region region) {
        String key = Product.STATION_FOLDER + "regions/" + region.name() + ".json";
        String grid = region.grid().toString();
        Optional<String> known = store.read(key)
                .map(bytes -> Json.parseVersioned(bytes, key).path("grid").asText());
        if (known.isEmpty()) {
            store.write(
                    key, Json.bytes(Json.versioned().put("name", region.name()).put("grid", grid)), Json.MEDIA_TYPE);
        } else if (!known.get().equals(grid)) {
            throw new BadInputException("region '" + region.name() + "' already has products on the grid " + known.get()
                    + "; give the grid " + grid + " another name");
        }
    }
}
