package io.seamark.current;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Marker;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Content;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.MarkerFile;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StacJson;
import io.seamark.common.product.Topics;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Stage;
import io.seamark.current.marker.MarkerSearch;
import io.seamark.current.marker.Pairing;
import io.seamark.current.marker.ThermalImage;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes, for each pass, the marker vectors between it and earlier passes. */
public final class CurrentStage implements Stage {
    private static final String VERSION = "currents 1";
    private static final double ARROW_PIXELS_PER_M_S = 30;

    private final Products products;
    private final CurrentSettings settings;
    private final InputCache<ThermalImage> images = new InputCache<>(ThermalImage.BYTES_PER_CELL, this::load);

    public CurrentStage(Settings settings, Products products) {
        this.products = products;
        this.settings = CurrentSettings.from(settings);
    }

    @Override
    public String name() {
        return "current";
    }

    @Override
    public List<String> topics() {
        return List.of(Topics.SST);
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    /** A pass needs vectors of its own, and may be a better partner for the passes after it. */
    @Override
    public List<Job> plan(String event) {
        Item pass = StacJson.read(event, "the event");
        return infrared(
                        pass.region(),
                        pass.time(),
                        pass.time().plus(settings.pairing().longest()).plusSeconds(1))
                .stream()
                .map(later -> new Job(identity(later).key(), output -> make(products.current(later), output)))
                .toList();
    }

    /** Microwave pixels are too large for markers, and an analysis does not move with the water. */
    private List<Item> infrared(Region region, Instant start, Instant end) {
        return products.between(region, Product.SST, start, end).stream()
                .filter(pass -> pass.requireObservation().kind() == Observation.Kind.INFRARED)
                .toList();
    }

    private static Identity identity(Item pass) {
        return new Identity(
                pass.region(),
                Product.CURRENTS,
                TimeSpan.at(pass.time()),
                pass.region().name() + "-currents-" + pass.requireObservation().variant());
    }

    private void make(Item later, Job.Output output) {
        Pairing pairing = settings.pairing();
        List<Item> partners = pairing.choose(
                infrared(later.region(), later.time().minus(pairing.longest()), later.time()),
                pass -> Duration.between(pass.time(), later.time()),
                pass -> pass.figures().getOrDefault("coverage", 0.0));
        if (partners.isEmpty()) {
            output.skip("no earlier pass to pair it with");
            return;
        }
        Recipe recipe = Recipe.of(
                identity(later),
                Stream.concat(partners.stream(), Stream.of(later)).toList(),
                VERSION + " " + settings);
        output.publish(products.make(recipe, () -> {
            List<Marker> markers = partners.stream()
                    .flatMap(earlier -> new MarkerSearch(
                                    recipe.grid(), images.get(earlier), images.get(later), settings.markers())
                            .run().stream())
                    .toList();
            return Content.of(
                    MarkerFile.write(recipe, markers),
                    picture(recipe, later, markers),
                    Map.of("vectors", (double) markers.size()),
                    markers.isEmpty() ? List.of("no marker could be followed accurately enough") : List.of());
        }));
    }

    private ThermalImage load(Item pass) {
        Layers layers =
                PassFiles.readMap(products.data(pass), Layer.QUALITY, Layer.SSES_BIAS, Layer.TIME_OFFSET, Layer.WIND);
        return ThermalImage.of(
                pass.region().grid(),
                pass.time(),
                layers,
                settings.minQuality(),
                settings.calmMetresPerSecond(),
                settings.markers());
    }

    private Quicklook picture(Recipe recipe, Item later, List<Marker> markers) {
        Quicklook picture = Quicklook.ofTemperature(
                recipe.grid(),
                recipe.caption("Currents: " + markers.size() + " marker vectors over the later pass"),
                GridFile.read(products.data(later), GridFile.SST));
        markers.forEach(marker ->
                picture.arrow(marker.position(), marker.u() * ARROW_PIXELS_PER_M_S, marker.v() * ARROW_PIXELS_PER_M_S));
        picture.arrowKey(ARROW_PIXELS_PER_M_S, "1 m/s");
        return picture;
    }
}
