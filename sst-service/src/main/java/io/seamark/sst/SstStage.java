package io.seamark.sst;

import com.github.benmanes.caffeine.cache.Cache;
import io.seamark.common.cache.Caches;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.gridding.Gridding;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Canonical;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StationIdentity;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Dependencies;
import io.seamark.common.stage.Input;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.ProductStage;
import io.seamark.common.stage.Step;
import io.seamark.sst.bias.SatelliteBias;
import io.seamark.sst.correction.SkinToBulk;
import io.seamark.sst.correction.SpatialMedian;
import io.seamark.sst.retrieval.Coefficients;
import io.seamark.sst.retrieval.Method;
import io.seamark.sst.retrieval.Retrieval;
import io.seamark.sst.screening.FirstScreening;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Retrieves the SST of a scene if it has none, screens and corrects it, puts it on its region's grid and masks the land. */
public final class SstStage implements ProductStage {
    private static final String VERSION = "sst 11";
    private static final String SKIN_NOTE = "corrected for the cool skin";
    private static final int UNVERIFIED_PLACE_QUALITY = 4;
    private static final long HEAP_BYTES_PER_CELL = 160;

    private final Products products;
    private final SstSettings settings;
    private final StationIdentity station;
    private final Dependencies windows;
    private final AncillaryChoice choice;
    private final RetrievalInputs drafts;
    /** A method holds thousands of weights, and every job asks for it. */
    private final Cache<Method, String> digests =
            Caches.builder().maximumSize(100).build();

    public SstStage(Settings settings, Products products) {
        this.products = products;
        this.settings = SstSettings.from(settings);
        station = StationIdentity.from(settings);
        windows = Dependencies.from(settings);
        choice = new AncillaryChoice(products, this.settings, windows);
        drafts = new RetrievalInputs(
                products,
                this.settings,
                pass -> Canonical.method(
                        VERSION, method(new AncillaryInputs(pass, List.of(), List.of(), List.of(), List.of()))));
    }

    @Override
    public Step step() {
        return Step.SST;
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public List<Job> plan(Item changed) {
        Stream<Job> own = Stream.of(changed)
                .filter(item -> item.product() == Product.SCENE)
                .map(scene -> products.store().stat(identity(scene).key()).isEmpty()
                        ? job(scene).first()
                        : job(scene));
        Stream<Job> others = windows.of(Step.SST).stream()
                .filter(input -> input.takes(changed))
                .max(Comparator.comparing(Input::before))
                .stream()
                .flatMap(
                        input -> products
                                .listing()
                                .within(changed.region(), Product.SCENE, input.passesHolding(changed.time()))
                                .stream())
                .filter(scene -> !scene.key().equals(changed.key()) && choice.mayTake(scene, changed))
                .map(this::job);
        return Stream.concat(own, others).toList();
    }

    @Override
    public List<Item> survey(Region region, LocalDate day, Predicate<Job> hasWork) {
        return Stream.of(products.listing(), products.removed())
                .flatMap(scenes -> scenes.madeFor(region, Product.SCENE, day).stream())
                .filter(scene -> hasWork.test(job(scene)))
                .toList();
    }

    private Job job(Item scene) {
        return new Job(identity(scene).key(), output -> {
                    Optional<Item> stored = products.find(scene.identity());
                    if (stored.isEmpty() && products.isRemoved(scene.key())) {
                        products.find(identity(scene)).map(products::remove).ifPresent(output::announceRemoval);
                    } else {
                        output.publish(make(stored.orElseGet(() -> products.current(scene))));
                    }
                })
                .needing(HEAP_BYTES_PER_CELL * scene.region().grid().size());
    }

    private static Identity identity(Item scene) {
        String label = "SEAMARK-L3U_GHRSST-" + scene.requireObservation().label() + "-v02.0-fv01.0";
        return new Identity(scene.region(), Product.SST, scene.identity().span(), label);
    }

    /** A scene of brightness temperatures as the equations see it, with its weather: what a fit starts from. */
    public Optional<Retrieval> screened(Item scene) {
        return Optional.of(scene).filter(AncillaryChoice::isRaw).map(choice::of).map(inputs -> {
            Retrieval retrieval = drafts.retrieve(inputs);
            ModelWeather.addTo(retrieval.swath(), scene.time(), inputs.weather(), products);
            return retrieval;
        });
    }

    private Products.Made make(Item scene) {
        AncillaryInputs inputs = choice.of(scene);
        Recipe recipe = Recipe.of(identity(scene), inputs.items(), Canonical.method(VERSION, method(inputs)))
                .observedBy(scene.requireObservation())
                .publishedBy(station);
        return products.make(recipe, () -> {
            PassReport report = new PassReport(scene);
            PassSst pass = AncillaryChoice.isRaw(scene) ? retrieved(inputs, report) : given(inputs, report);
            inputs.own().analysis().ifPresent(analysis -> drafts.addAnalysis(pass.swath(), analysis));
            return map(recipe.observedBy(scene.requireObservation().at(pass.depth())), pass, report);
        });
    }

    /**
     * All that decides a map beside its inputs.
     *
     * @param retrieval a checksum of the equations and tests of every raw pass that it rests on
     */
    private record MapMethod(SstSettings.General general, boolean series, Optional<String> retrieval) {}

    private MapMethod method(AncillaryInputs inputs) {
        List<String> methods = inputs.passes()
                .map(AncillaryInputs.RawPass::scene)
                .filter(AncillaryChoice::isRaw)
                .map(scene -> digests.get(settings.method(scene), Canonical::digest))
                .distinct()
                .toList();
        return new MapMethod(
                settings.general,
                settings.isSeries(inputs.own().scene().requireObservation()),
                methods.isEmpty()
                        ? Optional.empty()
                        : Optional.of(Canonical.digest(List.of(methods, settings.tunesBias))
                                .substring(0, 16)));
    }

    /** With {@code screenedHere}, the flags say which of our cloud tests fired. */
    private record PassSst(Swath swath, Observation.Depth depth, boolean screenedHere) {}

    private PassSst given(AncillaryInputs inputs, PassReport report) {
        Item scene = inputs.own().scene();
        Swath swath = PassFiles.readScene(products.data(scene));
        screen(
                swath,
                inputs,
                settings.isSeries(scene.requireObservation()) ? settings.general.seriesMedianWindow() : 1);
        Observation.Depth depth = scene.requireObservation().depth();
        if (settings.general.skinToBulk() && depth == Observation.Depth.SKIN && SkinToBulk.ofSkin(swath.layers())) {
            report.notes.add(SKIN_NOTE);
            return new PassSst(swath, Observation.Depth.SUBSKIN, false);
        }
        return new PassSst(swath, depth, false);
    }

    private PassSst retrieved(AncillaryInputs inputs, PassReport report) {
        Item scene = inputs.own().scene();
        Retrieval retrieval = drafts.retrieve(inputs);
        Coefficients set = retrieval.coefficients();
        SatelliteBias bias = SatelliteBias.fit(drafts.biasSamples(inputs, retrieval));
        Swath swath = retrieval.sst(bias::remainingDoubt);
        report.describe(retrieval, swath, inputs, settings.method(scene));
        if (scene.figures().containsKey(PassFiles.TLE_AGE)
                && !retrieval.navigation().isRefined()) {
            // An orbit and a clock alone may have put it kilometres off.
            FirstScreening.capQuality(swath.layers(), UNVERIFIED_PLACE_QUALITY);
        }
        screen(swath, inputs, set.medianWindow());
        if (bias.isMeasured()) {
            swath.layers().put(Layer.SSES_BIAS, bias.of(retrieval));
        }
        report.describeError(swath.layers(), bias);
        if (!settings.general.skinToBulk()) {
            return new PassSst(swath, set.skin() ? Observation.Depth.SKIN : Observation.Depth.SUBSKIN, true);
        }
        if (set.skin()) {
            SkinToBulk.always(swath.layers());
            report.notes.add(SKIN_NOTE);
        } else {
            SkinToBulk.ofFitted(swath.layers(), set.slopes(), retrieval.sunElevation());
        }
        return new PassSst(swath, Observation.Depth.SUBSKIN, true);
    }

    private void screen(Swath swath, AncillaryInputs inputs, int medianWindow) {
        Item scene = inputs.own().scene();
        Layers layers = swath.layers();
        FirstScreening.apply(
                layers,
                scene.requireObservation(),
                settings.general.coldestCelsius(),
                settings.general.warmestCelsius());
        FirstScreening.keepSurelyClear(layers, settings.general.clearProbability());
        layers.put(Layer.SST, SpatialMedian.of(layers.get(Layer.SST), swath.width(), medianWindow));
        ModelWeather.addTo(swath, scene.time(), inputs.weather(), products);
    }

    private Content map(Recipe recipe, PassSst pass, PassReport report) {
        Grid grid = recipe.grid();
        Observation observation = recipe.observation().orElseThrow();
        Layers map = Gridding.onto(grid, pass.swath());
        FirstScreening.maskLand(map, LandMask.on(grid));
        float[] sst = map.get(Layer.SST);
        double coverage = LandMask.seaCoverage(grid, sst);
        report.figures.put("coverage", coverage);
        if (coverage == 0) {
            report.notes.add("no clear sea in this pass");
        }
        report.countIce(map, LandMask.on(grid));
        if (pass.screenedHere()) {
            report.countTests(map, LandMask.on(grid));
        }
        Quicklook picture = Quicklook.ofTemperature(
                grid, recipe.caption("SST from " + observation.sensor() + " on " + observation.platform()), sst);
        return Content.of(() -> PassFiles.writeMap(recipe, map, report.notes), picture, report.figures, report.notes);
    }
}
