package io.seamark.ingest;

import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.OvertakenException;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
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
import io.seamark.common.stage.Job;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.archive.RetentionCutoffs;
import io.seamark.ingest.archive.Understudies;
import io.seamark.ingest.format.Pass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Cuts the passes of single files to the regions and commits them. */
final class Scenes {
    static final String METHOD = "ingest 9";

    private final Products products;
    private final SceneContenders contenders;
    private final Understudies understudies;
    private final List<Region> regions;
    private final RetentionCutoffs cutoffs;
    private final Locks locks = new Locks();

    Scenes(ObjectStore store, List<Region> regions, RetentionCutoffs cutoffs) {
        this.cutoffs = cutoffs;
        this.products = new Products(store);
        contenders = new SceneContenders(store);
        understudies = new Understudies(store);
        this.regions = regions;
    }

    /** An ancillary field that cannot be believed fails its file, but only after the file's other times are taken. */
    void cut(Map<Pass, Product> passes, Source file, Job.Output output, ArrivalResult result) {
        List<String> refusals = new ArrayList<>();
        passes.forEach((pass, product) -> {
            result.about(pass.observation(), pass.span().time());
            for (Region region : regions) {
                Optional<String> objection =
                        cutoffs.objection(region, pass.span().time());
                if (product == Product.SCENE && objection.isPresent()) {
                    result.reasons.add(objection.get());
                } else {
                    cut(pass, recipe(pass, product, region, file), output, result, refusals::add);
                }
            }
        });
        if (!refusals.isEmpty()) {
            int others = passes.size() * regions.size() - refusals.size();
            throw new BadInputException(refusals.get(0)
                    + (refusals.size() > 1 ? "; " + (refusals.size() - 1) + " more fields are refused" : "")
                    + (others > 0 ? "; the rest of the file is used" : ""));
        }
    }

    private static Recipe recipe(Pass pass, Product product, Region region, Source file) {
        Observation observation = pass.observation();
        return new Recipe(
                new Identity(region, product, pass.span(), observation.label()),
                Stream.concat(
                                Stream.of(new Source(file.location(), file.checksum(), pass.credits())),
                                pass.ancillarySources().stream())
                        .toList(),
                METHOD,
                Optional.of(observation));
    }

    private void cut(Pass pass, Recipe recipe, Job.Output output, ArrivalResult result, Consumer<String> refusals) {
        String region = recipe.identity().region().name();
        List<String> notes = new ArrayList<>(pass.notes());
        Optional<Swath> swath = pass.cut(recipe.grid(), notes::add);
        if (swath.isEmpty()) {
            result.reasons.add("it covers " + pass.footprint() + ", outside region " + region);
            return;
        }
        Consumer<String> noted = ((Consumer<String>) notes::add).andThen(result.reasons::add);
        if (recipe.identity().product() == Product.SCENE || pass.observation().kind() != Observation.Kind.ANALYSIS) {
            NaturalLimits.screenPass(swath.get(), noted);
        } else {
            try {
                NaturalLimits.screenField(swath.get(), noted);
            } catch (BadInputException e) {
                refusals.accept("at " + pass.span().time() + " in region " + region + " " + e.getMessage());
                return;
            }
        }
        locks.holding(
                recipe.identity().key(),
                () -> commit(recipe, swath.get(), () -> content(swath.get(), pass.figures(), notes), output, result));
    }

    static Content content(Swath swath, Map<String, Double> own, List<String> notes) {
        Map<String, Double> figures = new HashMap<>(own);
        if (swath.layers().present().stream().anyMatch(Layer::isWindow)) {
            figures.put(
                    PassFiles.THERMAL_CHANNELS, (double) Stream.of(Layer.T4, Layer.T8, Layer.T11, Layer.T112, Layer.T12)
                            .filter(swath.layers()::has)
                            .count());
        }
        return new Content(PassFiles.writeScene(swath), Optional.empty(), figures, notes);
    }

    private void commit(Recipe plain, Swath swath, Supplier<Content> content, Job.Output output, ArrivalResult result) {
        Source source = plain.sources().get(0);
        AtomicReference<Item> left = new AtomicReference<>();
        contenders.commit(
                plain.identity(),
                source,
                () -> left.set(makeUnlessOutranked(
                        new CoincidentPasses(products, plain, swath), source, content, output, result)));
        Item expected = requireNonNull(left.get());
        if (products.find(expected.identity())
                .filter(found -> found.data().equals(expected.data()))
                .isPresent()) {
            return;
        }
        if (new CoincidentPasses(products, plain, swath)
                .storedVersion()
                .filter(stayed -> !outranks(source, stayed.sources().get(0)))
                .isEmpty()) {
            throw new OvertakenException(plain.identity().key() + " was overwritten with another version of the pass");
        }
        understudies.add(plain.identity(), source);
    }

    /** Of two versions of a pass the later name wins, so that the order of arrival does not matter. */
    private static boolean outranks(Source one, Source other) {
        return !one.checksum().equals(other.checksum())
                && CoincidentPasses.fileName(one).compareTo(CoincidentPasses.fileName(other)) > 0;
    }

    /** Returns the scene that now stands for the pass. */
    private Item makeUnlessOutranked(
            CoincidentPasses stored, Source file, Supplier<Content> content, Job.Output output, ArrivalResult result) {
        Optional<Item> version = stored.storedVersion();
        Optional<Source> holder = version.map(scene -> scene.sources().get(0))
                .filter(other -> !other.location().equals(file.location()));
        // Whichever of the two loses must step in if the other is withdrawn.
        holder.ifPresent(other -> Stream.of(file, other)
                .forEach(rival -> understudies.add(version.orElseThrow().identity(), rival)));
        if (holder.isPresent() && outranks(holder.get(), file)) {
            result.reasons.add("another version of this pass is kept, since its name sorts later: "
                    + holder.get().location());
            return version.orElseThrow();
        }
        Products.Made made = products.make(stored.makeRoom(output), content);
        if (holder.isPresent() && !made.changed()) {
            result.reasons.add("the same pass as " + holder.get().location());
        } else {
            holder.ifPresent(
                    other -> result.reasons.add("it replaces another version of this pass: " + other.location()));
            result.made.add(output.publish(made));
        }
        return made.item();
    }
}
