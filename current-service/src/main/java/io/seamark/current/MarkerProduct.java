package io.seamark.current;

import io.seamark.common.cache.Lazy;
import io.seamark.common.flow.CurrentField;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Marker;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Canonical;
import io.seamark.common.product.Content;
import io.seamark.common.product.EarlierReleases;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.MarkerFile;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.stage.Job;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WorkingGrid;
import io.seamark.current.marker.Guide;
import io.seamark.current.marker.MarkerSearch;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the marker vectors of a day's passes. */
final class MarkerProduct {
    private static final String VERSION = "currents 12";
    private static final String PAIRS = "pairs";

    private final Products products;
    private final CurrentInputs inputs;
    private final CurrentSettings settings;
    private final StationIdentity station;

    MarkerProduct(Products products, CurrentInputs inputs, CurrentSettings settings, StationIdentity station) {
        this.products = products;
        this.inputs = inputs;
        this.settings = settings;
        this.station = station;
    }

    void makeAll(Region region, LocalDate day, Optional<Item> ownField, Job.Output output) {
        Pairing pairing = settings.markerPairing();
        Instant start = TimeSpan.startOf(day);
        List<Item> listed = inputs.infrared(region, start.minus(pairing.longest()), TimeSpan.startOf(day.plusDays(1)));
        // Yesterday's field owes nothing to today's passes, and does not change with each of them.
        Optional<Item> guiding = products.find(Identity.daily(region, Product.CURRENT_FIELD, day.minusDays(1)))
                .or(() -> ownField);
        WorkingGrid working = WorkingGrid.of(region.grid());
        Supplier<Guide> guide = Lazy.of(() ->
                Guide.of(guiding.map(item -> working.refine(FlowFile.readWhole(item, products.data(item))))
                        .orElseGet(() -> CurrentField.unknown(working.grid(), start))));
        Set<String> made = new HashSet<>();
        for (Item later : listed) {
            List<Item> partners =
                    pairing.choose(listed, pass -> Duration.between(pass.time(), later.time()), Item::coverage);
            if (!later.time().isBefore(start) && !partners.isEmpty()) {
                made.add(output.publish(make(partners, later, guiding, guide)).key());
            }
        }
        // A pass that came late can take another's place in a thinned series.
        products.listing().within(region, Product.CURRENTS, TimeSpan.daysEndingWith(day, 1)).stream()
                .filter(item -> !made.contains(item.key()) && !EarlierReleases.isOfOnePair(item))
                .map(products::remove)
                .forEach(output::announceRemoval);
    }

    /** The nearest in time of the later pass's other partners, in which its patterns have changed least. */
    private static Optional<Item> witness(List<Item> partners, Item earlier) {
        return partners.stream().filter(other -> !other.equals(earlier)).max(Comparator.comparing(Item::time));
    }

    private Products.Made make(List<Item> partners, Item later, Optional<Item> guiding, Supplier<Guide> guide) {
        Region region = later.region();
        Identity identity = new Identity(
                region,
                Product.CURRENTS,
                TimeSpan.at(later.time()),
                region.name() + "-currents-" + later.requireObservation().variant());
        List<Item> sources = Stream.of(partners.stream(), Stream.of(later), guiding.stream())
                .flatMap(items -> items)
                .toList();
        Recipe recipe = Recipe.of(identity, sources, Canonical.method(VERSION, settings))
                .publishedBy(station);
        return products.make(recipe, () -> {
            Grid grid = WorkingGrid.of(region.grid()).grid();
            List<Marker> markers = partners.stream()
                    .flatMap(earlier -> new MarkerSearch(
                                    grid,
                                    inputs.image(earlier),
                                    inputs.image(later),
                                    witness(partners, earlier).map(inputs::image),
                                    guide.get(),
                                    settings.markers())
                            .run().stream())
                    .toList();
            return Content.of(
                    () -> MarkerFile.write(recipe, markers),
                    CurrentPictures.markers(recipe, GridFile.read(products.data(later), GridFile.SST), markers),
                    Map.of("vectors", (double) markers.size(), PAIRS, (double) partners.size()),
                    markers.isEmpty() ? List.of("no motion could be followed accurately enough") : List.of());
        });
    }
}
