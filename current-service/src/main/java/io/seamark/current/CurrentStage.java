package io.seamark.current;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.product.DailyWindows;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.StacJson;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.DailyStage;
import io.seamark.common.stage.Job;
import io.seamark.current.image.WaterImage;
import java.util.List;

/** Makes the field and the marker vectors of each day that a pass touches. */
public final class CurrentStage implements DailyStage {
    private final Products products;
    private final CurrentSettings settings;
    private final InputCache<WaterImage> images = new InputCache<>(WaterImage.BYTES_PER_CELL, this::load);

    public CurrentStage(Settings settings, Products products) {
        this.products = products;
        this.settings = CurrentSettings.from(settings);
    }

    @Override
    public String name() {
        return "current";
    }

    /** One day more than a field looks back, since each field guides the next day's markers. */
    @Override
    public List<Job> plan(String event) {
        Item pass = StacJson.read(event, "the event");
        Region region = pass.region();
        return DailyWindows.touchedBy(products, pass, Product.WINDOW_DAYS + settings.leadInDays() + 1).stream()
                .map(day -> new Job(
                        region.name() + " " + day,
                        output -> new CurrentDay(products, images, settings, region, day).make(output)))
                .toList();
    }

    private WaterImage load(Item pass) {
        Layers layers =
                PassFiles.readMap(products.data(pass), Layer.QUALITY, Layer.SSES_BIAS, Layer.TIME_OFFSET, Layer.WIND);
        return WaterImage.of(
                pass.region().grid(),
                pass.time(),
                pass.requireObservation().platform(),
                layers,
                settings.minQuality(),
                settings.calmMetresPerSecond());
    }
}
