package io.seamark.composite;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Lazy;
import io.seamark.composite.method.Advection;
import io.seamark.composite.method.Composite;
import io.seamark.composite.method.MicrowaveFill;
import io.seamark.composite.method.Reference;
import io.seamark.composite.method.SensorBias;
import io.seamark.composite.stack.Daylight;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The products of one region and day. Each step is worked out once, and only if a product needs it. */
final class CompositeDay {
    private record Part(Product product, String title, Predicate<Daylight> daylight) {}

    /** The window's passes without afternoon warming, before and after the second screening. */
    private record Screened(Stack unwarmed, Stack.PixelTest plausible, Stack clean, Map<String, Double> figures) {}

    private static final String VERSION = "composite 5";
    private static final List<Part> PARTS = List.of(
            new Part(Product.COMPOSITE_DAY, "SST composite, day", Daylight::isDay),
            new Part(Product.COMPOSITE_NIGHT, "SST composite, night", part -> part == Daylight.NIGHT),
            new Part(Product.COMPOSITE_MORNING, "SST composite, morning", part -> part == Daylight.MORNING),
            new Part(Product.COMPOSITE_EVENING, "SST composite, evening", part -> part == Daylight.EVENING));

    private final Products products;
    private final InputCache<StackedPass> cache;
    private final CompositeSettings settings;
    private final Region region;
    private final LocalDate day;
    private final TimeSpan window;
    private final WindowPasses passes;

    /** The cache may let go of a pass while the day still needs it. */
    private final Map<String, StackedPass> held = new HashMap<>();

    private final Supplier<Map<String, Double>> biases = Lazy.of(this::compareSensors);
    private final Supplier<Reference> reference = Lazy.of(this::makeReference);
    private final Supplier<Screened> screened = Lazy.of(this::screen);
    private final Supplier<Composite> plain = Lazy.of(() -> composite(part -> true));
    private final Supplier<Composite> microwave = Lazy.of(this::microwaveComposite);

    CompositeDay(
            Products products,
            InputCache<StackedPass> cache,
            CompositeSettings settings,
            Region region,
            LocalDate day) {
        this.products = products;
        this.cache = cache;
        this.settings = settings;
        this.region = region;
        this.day = day;
        window = TimeSpan.daysEndingWith(day, Product.WINDOW_DAYS);
        passes = WindowPasses.choose(
                products.within(region, Product.SST, TimeSpan.daysEndingWith(day, settings.referenceDays())), window);
    }

    void make(Job.Output output) {
        if (passes.all().isEmpty()) {
            return;
        }
        Recipe recipe = Recipe.of(
                Identity.daily(region, Product.REFERENCE, day, settings.referenceDays()),
                passes.all(),
                VERSION + " " + settings);
        Item referenceItem = output.publish(
                products.make(recipe, () -> CompositeFiles.reference(recipe, reference.get(), notes(List.of()))));
        if (passes.recent().isEmpty()) {
            return;
        }
        List<Item> infrared = Stream.concat(passes.recent().stream(), Stream.of(referenceItem))
                .toList();
        List<Item> all =
                Stream.concat(infrared.stream(), passes.microwave().stream()).toList();
        output.publish(commit(Product.COMPOSITE, "SST composite", all, () -> underCloud(plain.get()), List.of()));
        for (Part part : PARTS) {
            output.publish(commit(part.product(), part.title(), infrared, () -> composite(part.daylight()), List.of()));
        }
        Optional<Item> field = products.find(Identity.daily(region, Product.CURRENT_FIELD, day))
                .filter(item -> item.coverage() > 0 && passes.kind() == Observation.Kind.INFRARED);
        output.publish(commit(
                Product.COMPOSITE_ADVECTED,
                "SST composite, carried along the current",
                Stream.concat(all.stream(), field.stream()).toList(),
                () -> underCloud(field.map(this::advect).orElseGet(plain)),
                field.isPresent() ? List.of() : List.of("no current field, so this is the plain composite")));
    }

    private Products.Made commit(
            Product product, String title, List<Item> inputs, Supplier<Composite> composite, List<String> ownNotes) {
        Recipe recipe = Recipe.of(Identity.daily(region, product, day), inputs, VERSION + " " + settings);
        return products.make(
                recipe,
                () -> CompositeFiles.composite(
                        recipe, title, composite.get(), screened.get().figures(), notes(ownNotes)));
    }

    private Map<String, Double> compareSensors() {
        return SensorBias.estimate(
                passes.all().stream()
                        .map(pass -> new SensorBias.Seen(sensor(pass), read(pass)))
                        .toList(),
                region.grid().size(),
                sensor -> sensor.endsWith(" on " + settings.anchorPlatform()));
    }

    private StackedPass read(Item pass) {
        return held.computeIfAbsent(pass.key(), key -> cache.get(pass));
    }

    private static String sensor(Item pass) {
        return pass.requireObservation().sensor() + " on "
                + pass.requireObservation().platform();
    }

    private Reference makeReference() {
        return Reference.of(stack(passes.all()), settings.referenceReach(), LandMask.on(region.grid()));
    }

    private Screened screen() {
        Stack all = stack(passes.recent());
        Stack.PixelTest plausible = settings.screening().against(reference.get());
        Stack cool = settings.warming()
                .reject(
                        all,
                        reference.get(),
                        all.during(part -> part == Daylight.NIGHT).keeping(plausible));
        Stack clean = cool.keeping(plausible);
        double total = Math.max(1, (double) all.pixels());
        return new Screened(
                cool,
                plausible,
                clean,
                Map.of(
                        "rejected_as_warmed", (all.pixels() - cool.pixels()) / total,
                        "rejected_by_reference", (cool.pixels() - clean.pixels()) / total));
    }

    private Composite composite(Predicate<Daylight> part) {
        return Composite.of(screened.get().clean().during(part), passes.kind(), settings.medianReach(), window.end());
    }

    private Composite advect(Item field) {
        return new Advection(
                        screened.get().unwarmed(),
                        screened.get().plausible(),
                        FlowFile.read(field, products.data(field)))
                .improve(plain.get(), window.end());
    }

    private Composite microwaveComposite() {
        return Composite.of(stack(passes.microwave()), Observation.Kind.MICROWAVE, 0, window.end());
    }

    private Composite underCloud(Composite infrared) {
        return passes.microwave().isEmpty() ? infrared : MicrowaveFill.apply(region.grid(), infrared, microwave.get());
    }

    private Stack stack(List<Item> items) {
        return new Stack(
                region.grid().width(),
                region.grid().height(),
                items.stream()
                        .map(pass -> read(pass).lessBias(biases.get().getOrDefault(sensor(pass), 0.0)))
                        .toList());
    }

    private List<String> notes(List<String> own) {
        Stream<String> removed = biases.get().entrySet().stream()
                .map(bias -> String.format(
                        Locale.ROOT, "a bias of %+.2f K was taken off %s", bias.getValue(), bias.getKey()));
        return Stream.of(passes.notes(settings.referenceDays()).stream(), removed, own.stream())
                .flatMap(notes -> notes)
                .toList();
    }
}
