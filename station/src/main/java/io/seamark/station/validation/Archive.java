package io.seamark.station.validation;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.store.ObjectStore;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The products of a store, in all of its regions or in one. */
public final class Archive {
    private final Products products;
    private final List<Region> regions;

    public Archive(ObjectStore store, Optional<String> only) {
        products = new Products(store);
        regions = products.listing().regions().stream()
                .filter(region -> only.map(region.name()::equals).orElse(!Item.isOrdered(region)))
                .toList();
        if (regions.isEmpty()) {
            throw new BadInputException("there are no SST products"
                    + only.map(name -> " of region '" + name + "'").orElse("") + " in the store");
        }
    }

    public Products products() {
        return products;
    }

    public List<Item> items(Product product, List<LocalDate> days) {
        return regions.stream()
                .flatMap(region -> days.stream()
                        .flatMap(day ->
                                products.listing().within(region, product, TimeSpan.daysEndingWith(day, 1)).stream()))
                .toList();
    }
}
