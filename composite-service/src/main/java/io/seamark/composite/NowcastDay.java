package io.seamark.composite;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Region;
import io.seamark.common.gridding.Field;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.Source;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.raster.Lazy;
import io.seamark.common.stage.Job;
import io.seamark.composite.nowcast.Background;
import io.seamark.composite.nowcast.Forecast;
import io.seamark.composite.nowcast.Nowcast;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The nowcast and the forecast of one region and day. */
final class NowcastDay {
    private static final String VERSION = "nowcast 1";
    /** An older analysis is not fallen back on. */
    static final int ANALYSIS_DAYS = 10;

    private final Products products;
    private final StationIdentity station;
    private final Region region;
    private final LocalDate day;

    NowcastDay(Products products, StationIdentity station, Region region, LocalDate day) {
        this.products = products;
        this.station = station;
        this.region = region;
        this.day = day;
    }

    /** Takes the advected composite's sources and method, and its flow. */
    void make(ScreenedWindow window, Recipe advected, Supplier<Flow> flow, boolean hasFlow, Job.Output output) {
        TimeSpan whole = TimeSpan.daysEndingWith(day, 1);
        Instant time = products.listing().within(region, Product.SST, whole).stream()
                .map(Item::time)
                .max(Comparator.naturalOrder())
                .orElse(whole.time());
        Optional<Item> analysis = analysis();
        List<Source> sources = Stream.concat(advected.sources().stream(), analysis.map(Item::asSource).stream())
                .toList();
        String method = String.join(" ", VERSION, "at " + time, advected.method());
        Supplier<Background> background = Lazy.of(() -> window.background(analysis.map(this::read)));
        Supplier<Nowcast> now = Lazy.of(() -> window.nowcast(flow.get(), time, background.get()));
        Supplier<List<String>> notes =
                () -> window.notes(hasFlow ? List.of() : List.of("no current field, so nothing was moved"));
        Recipe present = new Recipe(
                Identity.at(region, Product.NOWCAST, time), sources, method + " " + station, Optional.empty());
        output.publish(products.make(present, () -> NowcastFiles.nowcast(present, now.get(), station, notes.get())));
        Recipe ahead = new Recipe(
                Identity.at(region, Product.FORECAST, time.plus(Forecast.LEAD)), sources, method, Optional.empty());
        output.publish(products.make(
                ahead,
                () -> NowcastFiles.forecast(
                        ahead, Forecast.of(now.get(), time, flow.get(), background.get()), notes.get())));
    }

    /** The newest that was supplied for this day or the days before. */
    private Optional<Item> analysis() {
        return products
                .listing()
                .within(region, Product.FIRST_GUESS, TimeSpan.daysEndingWith(day, ANALYSIS_DAYS))
                .stream()
                .filter(item -> item.requireObservation().kind() == Observation.Kind.ANALYSIS)
                .reduce((earlier, later) -> later);
    }

    private float[] read(Item analysis) {
        Swath map = PassFiles.readScene(products.data(analysis));
        return Field.of(region.grid(), map, map.layers().get(Layer.SST))
                .spread(1)
                .on(region.grid())
                .values();
    }
}
