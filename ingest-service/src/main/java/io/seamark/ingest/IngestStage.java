package io.seamark.ingest;

import static java.util.Objects.requireNonNull;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.Source;
import io.seamark.common.product.Topics;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Stage;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.arrival.BucketFiles;
import io.seamark.ingest.arrival.Notification;
import io.seamark.ingest.arrival.Outcomes;
import io.seamark.ingest.arrival.RawFiles;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.Scratch;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** From a file that has arrived to a scene for each pass in it and each region that the pass covers. */
public final class IngestStage implements Stage {
    private static final String METHOD = "ingest 1";
    private static final String ANCILLARY = "ancillary/";

    private final RawFiles raw;
    private final ObjectStore store;
    private final Products products;
    private final Outcomes outcomes;
    private final List<Region> regions;
    private final IngestSettings settings;
    private final Object[] sceneLocks = Stream.generate(Object::new).limit(64).toArray();

    public IngestStage(Settings settings, RawFiles raw, ObjectStore store) {
        this.raw = raw;
        this.store = store;
        this.products = new Products(store);
        this.outcomes = new Outcomes(store);
        this.regions = settings.regions();
        this.settings = IngestSettings.from(settings);
    }

    @Override
    public String name() {
        return "ingest";
    }

    @Override
    public List<String> topics() {
        return List.of(Topics.ARRIVALS);
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public List<Job> plan(String event) {
        // With no region yet, files are left without an outcome, and the reconciler finds them later.
        return regions.isEmpty()
                ? List.of()
                : Notification.keys(event, raw.name()).stream().map(this::job).toList();
    }

    private Job job(String key) {
        AtomicReference<String> version = new AtomicReference<>("");
        return new Job(
                key,
                output -> raw.version(key).ifPresent(found -> {
                    version.set(found);
                    ingest(key, found, output);
                }),
                cause -> outcomes.record(
                        key, requireNonNull(version.get()), Outcomes.Status.REFUSED, List.of(cause), List.of()));
    }

    private void ingest(String key, String version, Job.Output output) {
        List<Item> scenes = new ArrayList<>();
        Set<String> reasons = new LinkedHashSet<>();
        if (raw instanceof BucketFiles && key.startsWith(ANCILLARY)) {
            reasons.add("an ancillary file, which is never composited");
        } else {
            regions.forEach(region -> RegionRegister.check(store, region));
            cutAll(key, made -> scenes.add(output.publish(made)), reasons::add);
        }
        if (scenes.isEmpty()) {
            output.skip(String.join("; ", reasons));
        }
        outcomes.record(
                key,
                version,
                scenes.isEmpty() ? Outcomes.Status.SKIPPED : Outcomes.Status.PROCESSED,
                List.copyOf(reasons),
                scenes);
    }

    private void cutAll(String key, Consumer<Products.Made> publish, Consumer<String> skip) {
        try (Scratch scratch = new Scratch();
                InputFile file = InputFile.open(raw.fetch(key, scratch), scratch, settings.maxUnpackedBytes())) {
            List<Pass> passes = Formats.of(file).read(file);
            String checksum = file.checksum();
            for (Pass pass : passes) {
                Observation observation = pass.observation();
                List<Source> source = List.of(new Source(raw.address(key), checksum, pass.credits()));
                for (Region region : regions) {
                    Identity identity = new Identity(region, Product.SCENE, pass.span(), observation.label());
                    Recipe recipe = new Recipe(identity, source, METHOD, Optional.of(observation));
                    pass.cut(region.grid())
                            .ifPresentOrElse(
                                    swath -> commit(recipe, swath, publish, skip),
                                    () -> skip.accept(
                                            "it covers " + pass.footprint() + ", outside region " + region.name()));
                }
            }
        }
    }

    private void commit(Recipe recipe, Swath swath, Consumer<Products.Made> publish, Consumer<String> skip) {
        Source source = recipe.sources().get(0);
        synchronized (sceneLocks[Math.floorMod(recipe.identity().key().hashCode(), sceneLocks.length)]) {
            Optional<Source> holder = products.find(recipe.identity())
                    .map(scene -> scene.sources().get(0))
                    .filter(other -> !other.location().equals(source.location()));
            // Of two versions of a pass the later name wins, so that the order of arrival does not matter.
            if (holder.isPresent()
                    && !holder.get().checksum().equals(source.checksum())
                    && fileName(holder.get()).compareTo(fileName(source)) > 0) {
                skip.accept("another version of this pass is kept, since its name sorts later: "
                        + holder.get().location());
                return;
            }
            Products.Made made = products.make(
                    recipe, () -> new Content(PassFiles.writeScene(swath), Optional.empty(), Map.of(), List.of()));
            if (holder.isPresent() && !made.changed()) {
                skip.accept("the same pass as " + holder.get().location());
            } else {
                publish.accept(made);
            }
        }
    }

    private static String fileName(Source source) {
        return source.location().substring(source.location().lastIndexOf('/') + 1);
    }
}
