package io.seamark.composite;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.DailyWindows;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.CadenceSettings;
import io.seamark.common.stage.DailyStage;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.RevisionPolicy;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** Makes, for each day that a pass, a current field or an analysis touches, the composites and what rests on them. */
public final class CompositeStage implements DailyStage {
    private static final long HEAP_BYTES_PER_CELL = 280;

    private final Products products;
    private final CompositeSettings settings;
    private final StationIdentity station;
    private final CadenceSettings cadence;
    private final CompositeInputs maps;

    public CompositeStage(Settings settings, Products products) {
        this.products = products;
        this.settings = CompositeSettings.from(settings);
        station = StationIdentity.from(settings);
        cadence = CadenceSettings.from(settings);
        maps = new CompositeInputs(products, this.settings);
    }

    @Override
    public String name() {
        return "composite";
    }

    @Override
    public Set<Product> inputs() {
        return Set.of(Product.SST, Product.CURRENT_FIELD, Product.FIRST_GUESS);
    }

    @Override
    public RevisionPolicy pace(Region region) {
        return cadence.ofComposites();
    }

    @Override
    public List<Job> plan(Item item) {
        Region region = item.region();
        LocalDate own = TimeSpan.dayOf(item.time());
        List<LocalDate> days = switch (item.product()) {
            case SST -> DailyWindows.touchedBy(products, item, settings.referenceDays());
            case FIRST_GUESS ->
                own.datesUntil(own.plusDays(NowcastDay.ANALYSIS_DAYS))
                        .takeWhile(day -> products.listing()
                                .firstFrom(region, Product.SST, day)
                                .isPresent())
                        .toList();
            default -> List.of(item.identity().span().lastDay());
        };
        return days.stream()
                .map(day -> new Job(
                                region.name() + " " + day,
                                output -> new CompositeDay(products, maps, settings, station, region, day).make(output))
                        .needing(HEAP_BYTES_PER_CELL * region.grid().size()))
                .toList();
    }
}
