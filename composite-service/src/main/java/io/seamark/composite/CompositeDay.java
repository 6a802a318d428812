package io.seamark.composite;

import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Identity;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Lazy;
import io.seamark.composite.method.Composite;
import io.seamark.composite.method.Reference;
import io.seamark.composite.stack.Daylight;
import io.seamark.composite.stack.Stack;
import io.seamark.composite.stack.StackedPass;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The products of one region and day. Each step is worked out once, and only if a product needs it. */
final class CompositeDay {
    private record Kind(Product product, String title, Predicate<Daylight> part) {}

    private record Screened(Stack stack, Map<String, Double> figures) {}

    private static final String VERSION = "composite 1";
    private static final List<Kind> KINDS = List.of(
            new Kind(Product.COMPOSITE, "SST composite", part -> true),
            new Kind(Product.COMPOSITE_DAY, "SST composite, day", Daylight::isDay),
            new Kind(Product.COMPOSITE_NIGHT, "SST composite, night", part -> part == Daylight.NIGHT),
            new Kind(Product.COMPOSITE_MORNING, "SST composite, morning", part -> part == Daylight.MORNING),
            new Kind(Product.COMPOSITE_EVENING, "SST composite, evening", part -> part == Daylight.EVENING));

    private final Products products;
    private final InputCache<StackedPass> cache;
    private final CompositeSettings settings;
    private final Region region;
    private final LocalDate day;
    private final TimeSpan window;
    private final List<Item> passes;
    private final List<String> notes = new ArrayList<>();
    private final Supplier<Reference> reference = Lazy.of(this::makeReference);
    private final Supplier<Screened> screened = Lazy.of(this::screen);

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
        passes = sharpest(products.within(region, Product.SST, TimeSpan.daysEndingWith(day, settings.referenceDays())));
        long days = passes.stream()
                .map(pass -> TimeSpan.dayOf(pass.time()))
                .distinct()
                .count();
        if (days < settings.referenceDays()) {
            notes.add("the reference has passes from " + days + " of its " + settings.referenceDays() + " days");
        }
    }

    /** Smooth fields mixed into sharp ones draw false fronts at every cloud edge, so only one kind is used. */
    private List<Item> sharpest(List<Item> all) {
        Comparator<Item> preferred = Comparator.comparing((Item pass) -> !isRecent(pass))
                .thenComparing(pass -> pass.figures().getOrDefault("coverage", 0.0) == 0)
                .thenComparing(pass -> pass.requireObservation().kind());
        Optional<Observation.Kind> kind = all.stream()
                .min(preferred)
                .map(pass -> pass.requireObservation().kind());
        List<Item> kept = all.stream()
                .filter(pass ->
                        kind.equals(Optional.of(pass.requireObservation().kind())))
                .toList();
        if (kind.isPresent() && kind.get() != Observation.Kind.INFRARED) {
            notes.add("made from " + kind.get().name().toLowerCase(Locale.ROOT) + " maps, for lack of infrared passes");
        }
        return kept;
    }

    private boolean isRecent(Item pass) {
        return !pass.time().isBefore(window.start());
    }

    void make(Job.Output output) {
        if (passes.isEmpty()) {
            return;
        }
        String method = VERSION + " " + settings;
        Recipe referenceRecipe =
                Recipe.of(Identity.daily(region, Product.REFERENCE, day, settings.referenceDays()), passes, method);
        output.publish(products.make(
                referenceRecipe, () -> CompositeFiles.reference(referenceRecipe, reference.get(), notes)));
        List<Item> recent = passes.stream().filter(this::isRecent).toList();
        if (recent.isEmpty()) {
            return;
        }
        List<Item> inputs = Stream.concat(recent.stream(), products.find(referenceRecipe.identity()).stream())
                .toList();
        for (Kind kind : KINDS) {
            Recipe recipe = Recipe.of(Identity.daily(region, kind.product(), day), inputs, method);
            output.publish(products.make(recipe, () -> {
                Composite composite =
                        Composite.of(screened.get().stack().during(kind.part()), settings.medianReach(), window.end());
                return CompositeFiles.composite(
                        recipe, kind.title(), composite, screened.get().figures(), notes);
            }));
        }
    }

    private Reference makeReference() {
        return Reference.of(stack(passes.stream()), settings.referenceReach(), LandMask.on(region.grid()));
    }

    private Screened screen() {
        Stack all = stack(passes.stream().filter(this::isRecent));
        Stack plausible = settings.screening().apply(all, reference.get());
        Stack unwarmed = settings.warming().apply(plausible, reference.get());
        double total = Math.max(1, (double) all.pixels());
        return new Screened(
                unwarmed,
                Map.of(
                        "rejected_by_reference", (all.pixels() - plausible.pixels()) / total,
                        "rejected_as_warmed", (plausible.pixels() - unwarmed.pixels()) / total));
    }

    private Stack stack(Stream<Item> items) {
        return new Stack(
                region.grid().width(),
                region.grid().height(),
                items.map(cache::get).toList());
    }
}
