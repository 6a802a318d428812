package io.seamark.sst;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Checksum;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StacJson;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Stage;
import io.seamark.sst.correction.SkinToBulk;
import io.seamark.sst.correction.SpatialMedian;
import io.seamark.sst.gridding.Gridding;
import io.seamark.sst.retrieval.CoefficientSet;
import io.seamark.sst.retrieval.Retrieval;
import io.seamark.sst.screening.FirstScreening;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Retrieves the SST of a scene if it has none, screens and corrects it, puts it on its region's grid and masks the land. */
public final class SstStage implements Stage {
    private static final String VERSION = "sst 4";

    private final Products products;
    private final SstSettings settings;
    private final Aids aids;

    public SstStage(Settings settings, Products products) {
        this.products = products;
        this.settings = SstSettings.from(settings);
        this.aids = new Aids(products, this.settings);
    }

    @Override
    public String name() {
        return "sst";
    }

    @Override
    public String subjectOf(String event) {
        return StacJson.read(event, "the event").key();
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public List<Job> plan(String event) {
        Item announced = StacJson.read(event, "the event");
        return Stream.concat(
                        Stream.of(announced).filter(item -> item.product() == Product.SCENE),
                        aids.helpedBy(announced).stream())
                .map(scene -> new Job(identity(scene).key(), output -> output.publish(make(products.current(scene)))))
                .toList();
    }

    private static Identity identity(Item scene) {
        String label = "SEAMARK-L3U_GHRSST-" + scene.requireObservation().label() + "-v02.0-fv01.0";
        return new Identity(scene.region(), Product.SST, scene.identity().span(), label);
    }

    /** A scene of brightness temperatures as the equations see it, with its weather: what a fit starts from. */
    public Optional<Retrieval> screened(Item scene) {
        return Optional.of(scene).filter(Aids::isRaw).map(raw -> {
            Retrieval retrieval = new Retrieval(
                    PassFiles.readScene(products.data(raw)),
                    raw.time(),
                    settings.method(raw.requireObservation()),
                    aids.firstGuess(aids.guesses(raw)),
                    () -> aids.earlierShift(aids.earlier(raw)));
            aids.addWeather(retrieval.swath(), raw.time(), aids.weather(raw));
            return retrieval;
        });
    }

    private Products.Made make(Item scene) {
        Observation observed = scene.requireObservation();
        List<Item> guesses = aids.guesses(scene);
        List<Item> weather = aids.weather(scene);
        List<Item> earlier = aids.earlier(scene);
        String method = VERSION + " " + settings.general + (settings.isSeries(observed) ? " series" : "")
                + (Aids.isRaw(scene)
                        ? " retrieval "
                                + Checksum.of(settings.method(observed) + aids.method(guesses))
                                        .substring(0, 16)
                        : "");
        Recipe recipe = Recipe.of(
                        identity(scene),
                        Stream.of(List.of(scene), guesses, weather, earlier)
                                .flatMap(List::stream)
                                .distinct()
                                .toList(),
                        method)
                .observedBy(observed);
        return products.make(recipe, () -> {
            PassReport report = new PassReport(scene);
            Swath swath = PassFiles.readScene(products.data(scene));
            Observation.Depth depth = observed.depth();
            if (Aids.isRaw(scene)) {
                CoefficientSet set = settings.method(observed).coefficients();
                Retrieval retrieval = new Retrieval(
                        swath,
                        scene.time(),
                        settings.method(observed),
                        aids.firstGuess(guesses),
                        () -> aids.earlierShift(earlier));
                report.describe(retrieval, settings.method(observed), guesses);
                swath = retrieval.sst();
                screen(swath, scene, set.medianWindow(), weather);
                depth = set.skin() ? Observation.Depth.SKIN : depth;
                if (settings.general.skinToBulk() && !set.skin()) {
                    SkinToBulk.ofFitted(swath.layers(), set.slopes(), retrieval.sunElevation());
                }
            } else {
                screen(swath, scene, settings.isSeries(observed) ? settings.general.seriesMedianWindow() : 1, weather);
            }
            if (settings.general.skinToBulk() && depth == Observation.Depth.SKIN && SkinToBulk.ofSkin(swath.layers())) {
                depth = Observation.Depth.SUBSKIN;
                report.notes.add("corrected for the cool skin");
            }
            return map(
                    recipe.observedBy(new Observation(
                            observed.platform(), observed.sensor(), observed.kind(), depth, observed.variant())),
                    swath,
                    report,
                    Aids.isRaw(scene));
        });
    }

    private void screen(Swath swath, Item scene, int medianWindow, List<Item> weather) {
        Layers layers = swath.layers();
        FirstScreening.apply(
                layers,
                scene.requireObservation(),
                settings.general.coldestCelsius(),
                settings.general.warmestCelsius());
        FirstScreening.keepSurelyClear(layers, settings.general.clearProbability());
        layers.put(Layer.SST, SpatialMedian.of(layers.get(Layer.SST), swath.width(), medianWindow));
        aids.addWeather(swath, scene.time(), weather);
    }

    private static Content map(Recipe recipe, Swath swath, PassReport report, boolean retrieved) {
        Grid grid = recipe.grid();
        Observation observation = recipe.observation().orElseThrow();
        Layers map = Gridding.onto(grid, swath);
        FirstScreening.maskLand(map, LandMask.on(grid));
        float[] sst = map.get(Layer.SST);
        double coverage = LandMask.seaCoverage(grid, sst);
        report.figures.put("coverage", coverage);
        if (coverage == 0) {
            report.notes.add("no clear sea in this pass");
        }
        if (retrieved) {
            report.countTests(map, LandMask.on(grid));
        }
        Quicklook picture = Quicklook.ofTemperature(
                grid, recipe.caption("SST from " + observation.sensor() + " on " + observation.platform()), sst);
        return Content.of(PassFiles.writeMap(recipe, map, report.notes), picture, report.figures, report.notes);
    }
}
