package io.seamark.composite;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.product.DailyWindows;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Products;
import io.seamark.common.product.StacJson;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.DailyStage;
import io.seamark.common.stage.Job;
import io.seamark.composite.stack.StackedPass;
import java.time.LocalDate;
import java.util.List;

/** Makes, for each day that a pass or a current field touches, the reference and the composites. */
public final class CompositeStage implements DailyStage {
    private final Products products;
    private final CompositeSettings settings;
    private final InputCache<StackedPass> cache = new InputCache<>(StackedPass.BYTES_PER_CELL, this::load);

    public CompositeStage(Settings settings, Products products) {
        this.products = products;
        this.settings = CompositeSettings.from(settings);
    }

    @Override
    public String name() {
        return "composite";
    }

    @Override
    public List<Job> plan(String event) {
        Item item = StacJson.read(event, "the event");
        Region region = item.region();
        List<LocalDate> days = switch (item.product()) {
            case SST -> DailyWindows.touchedBy(products, item, settings.referenceDays());
            case CURRENT_FIELD -> List.of(item.identity().span().lastDay());
            default -> List.of();
        };
        return days.stream()
                .map(day -> new Job(
                        region.name() + " " + day,
                        output -> new CompositeDay(products, cache, settings, region, day).make(output)))
                .toList();
    }

    private StackedPass load(Item pass) {
        Layers layers =
                PassFiles.readMap(products.data(pass), Layer.QUALITY, Layer.SSES_BIAS, Layer.TIME_OFFSET, Layer.WIND);
        boolean hasTimeOfDay = pass.requireObservation().kind() != Observation.Kind.ANALYSIS;
        return StackedPass.of(pass.region().grid(), pass.time(), hasTimeOfDay, layers, settings.limits());
    }
}
