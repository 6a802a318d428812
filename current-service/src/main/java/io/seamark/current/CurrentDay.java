package io.seamark.current;

import io.seamark.common.flow.Balance;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Marker;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Content;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.MarkerFile;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Lazy;
import io.seamark.current.field.FieldFit;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import io.seamark.current.marker.Guide;
import io.seamark.current.marker.MarkerSearch;
import io.seamark.current.surface.Surfaces;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The current field of one region and day, and the marker vectors of that day's passes. */
final class CurrentDay {
    private static final String VERSION = "currents 4";
    private static final Duration SLOT = Duration.ofHours(1);
    private static final Duration LEAD_IN_SLOT = Duration.ofHours(3);

    private final Products products;
    private final InputCache<WaterImage> images;
    private final CurrentSettings settings;
    private final Region region;
    private final LocalDate day;

    CurrentDay(
            Products products, InputCache<WaterImage> images, CurrentSettings settings, Region region, LocalDate day) {
        this.products = products;
        this.images = images;
        this.settings = settings;
        this.region = region;
        this.day = day;
    }

    void make(Job.Output output) {
        TimeSpan window = TimeSpan.daysEndingWith(day, Product.WINDOW_DAYS);
        Pairing pairing = settings.markerPairing();
        Instant leadInStart = window.start().minus(Duration.ofDays(settings.leadInDays()));
        Instant pairsStart = TimeSpan.startOf(day).minus(pairing.longest());
        List<Item> listed = infrared(leadInStart.isBefore(pairsStart) ? leadInStart : pairsStart, window.end());
        List<Item> passes = between(listed, window.start(), window.end());
        if (passes.size() == 1) {
            output.skip("one infrared pass cannot show currents");
        }
        Optional<Item> field = passes.size() < 2
                ? Optional.empty()
                : Optional.of(output.publish(makeField(between(listed, leadInStart, window.start()), passes)));

        // Yesterday's field owes nothing to today's passes, and does not change with each of them.
        Optional<Item> guiding = products.find(Identity.daily(region, Product.CURRENT_FIELD, day.minusDays(1)))
                .or(() -> field);
        Supplier<Guide> guide = Lazy.of(() -> Guide.of(guiding.map(item -> FlowFile.read(item, products.data(item)))
                .orElseGet(() -> Flow.unknown(region.grid(), window.time()))));
        for (Item later : between(listed, TimeSpan.startOf(day), window.end())) {
            List<Item> partners =
                    pairing.choose(listed, pass -> Duration.between(pass.time(), later.time()), Item::coverage);
            if (!partners.isEmpty()) {
                output.publish(makeMarkers(partners, later, guiding, guide));
            }
        }
    }

    /** Microwave pixels are too large to follow, and an analysis does not move with the water. */
    private List<Item> infrared(Instant start, Instant end) {
        return products.between(region, Product.SST, start, end).stream()
                .filter(pass -> pass.requireObservation().kind() == Observation.Kind.INFRARED)
                .toList();
    }

    private static List<Item> between(List<Item> passes, Instant start, Instant end) {
        return passes.stream()
                .filter(pass -> !pass.time().isBefore(start) && pass.time().isBefore(end))
                .toList();
    }

    /**
     * A geostationary imager repeats itself every few minutes. Passes in the same slot of time that show other parts of
     * the region, as granules do, are kept as far as they could add up to one clear view.
     */
    private static List<Item> clearest(List<Item> passes, Duration slot) {
        Map<Long, Double> shown = new HashMap<>();
        return passes.stream()
                .sorted(Comparator.comparingDouble(Item::coverage).reversed())
                .filter(pass -> {
                    double total = shown.merge(
                            Math.floorDiv(pass.time().getEpochSecond() + 60, slot.toSeconds()),
                            pass.coverage(),
                            Double::sum);
                    return total <= Math.max(1, pass.coverage());
                })
                .sorted(Comparator.comparing(Item::key))
                .toList();
    }

    private Products.Made makeField(List<Item> leadIn, List<Item> inWindow) {
        List<Item> passes = Stream.concat(clearest(leadIn, LEAD_IN_SLOT).stream(), clearest(inWindow, SLOT).stream())
                .toList();
        Recipe recipe = Recipe.of(
                Identity.daily(region, Product.CURRENT_FIELD, day),
                passes,
                String.join(
                        " ",
                        VERSION,
                        settings.minQuality() + " " + settings.calmMetresPerSecond(),
                        settings.fieldPairing() + " " + settings.field()));
        return products.make(recipe, () -> {
            Flow flow = FieldFit.of(
                    region.grid(),
                    recipe.identity().time(),
                    passes.stream().map(images::get).toList(),
                    settings.fieldPairing(),
                    settings.field());
            double coverage = LandMask.seaCoverage(region.grid(), flow.u());
            List<String> notes =
                    new ArrayList<>(List.of("the field has no divergence, although real surface flow has some"));
            Balance.caution(region.grid().box()).ifPresent(notes::add);
            if (coverage == 0) {
                notes.add("the passes show no motion that could be followed");
            }
            return Content.of(
                    FlowFile.write(recipe, flow, Surfaces.streamFunction(flow), Surfaces.seaLevel(flow), notes),
                    CurrentPictures.field(recipe, flow),
                    Map.of("coverage", coverage),
                    notes);
        });
    }

    private Products.Made makeMarkers(List<Item> partners, Item later, Optional<Item> guiding, Supplier<Guide> guide) {
        Identity identity = new Identity(
                region,
                Product.CURRENTS,
                TimeSpan.at(later.time()),
                region.name() + "-currents-" + later.requireObservation().variant());
        List<Item> inputs = Stream.of(partners.stream(), Stream.of(later), guiding.stream())
                .flatMap(items -> items)
                .toList();
        Recipe recipe = Recipe.of(identity, inputs, VERSION + " " + settings);
        return products.make(recipe, () -> {
            List<Marker> markers = partners.stream()
                    .flatMap(earlier -> new MarkerSearch(
                                    region.grid(),
                                    images.get(earlier),
                                    images.get(later),
                                    guide.get(),
                                    settings.markers())
                            .run().stream())
                    .toList();
            return Content.of(
                    MarkerFile.write(recipe, markers),
                    CurrentPictures.markers(recipe, GridFile.read(products.data(later), GridFile.SST), markers),
                    Map.of("vectors", (double) markers.size()),
                    markers.isEmpty() ? List.of("no motion could be followed accurately enough") : List.of());
        });
    }
}
