package io.seamark.ingest;

import io.seamark.common.failure.OvertakenException;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.Source;
import io.seamark.common.stage.Job;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.archive.RetentionCutoffs;
import io.seamark.ingest.format.Pass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Cuts the passes of single files to the regions and commits them. */
final class Scenes {
    static final String METHOD = "ingest 5";

    private final Products products;
    private final SceneContenders contenders;
    private final List<Region> regions;
    private final RetentionCutoffs cutoffs;
    private final Locks locks = new Locks();

    Scenes(ObjectStore store, List<Region> regions, RetentionCutoffs cutoffs) {
        this.cutoffs = cutoffs;
        this.products = new Products(store);
        contenders = new SceneContenders(store);
        this.regions = regions;
    }

    void cut(Pass pass, Product product, Source file, Job.Output output, ArrivalResult result) {
        Observation observation = pass.observation();
        List<Source> sources = Stream.concat(
                        Stream.of(new Source(file.location(), file.checksum(), pass.credits())),
                        pass.ancillarySources().stream())
                .toList();
        result.about(observation, pass.span().time());
        for (Region region : regions) {
            Optional<String> objection = cutoffs.objection(region, pass.span().time());
            if (product == Product.SCENE && objection.isPresent()) {
                result.reasons.add(objection.get());
                continue;
            }
            Recipe recipe = new Recipe(
                    new Identity(region, product, pass.span(), observation.label()),
                    sources,
                    METHOD,
                    Optional.of(observation));
            List<String> notes = new ArrayList<>(pass.notes());
            pass.cut(region.grid(), notes::add)
                    .ifPresentOrElse(
                            swath -> locks.holding(
                                    recipe.identity().key(),
                                    () -> commit(recipe, () -> content(swath, pass.figures(), notes), output, result)),
                            () -> result.reasons.add(
                                    "it covers " + pass.footprint() + ", outside region " + region.name()));
        }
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

    private void commit(Recipe recipe, Supplier<Content> content, Job.Output output, ArrivalResult result) {
        Source source = recipe.sources().get(0);
        contenders.commit(recipe.identity(), source, () -> makeUnlessOutranked(recipe, content, output, result));
        if (otherHolder(recipe).filter(holder -> outranks(source, holder)).isPresent()) {
            throw new OvertakenException(recipe.identity().key() + " was overwritten with another version of the pass");
        }
    }

    /** The file from which the stored scene was made, if that is not the recipe's. */
    private Optional<Source> otherHolder(Recipe recipe) {
        return products.find(recipe.identity())
                .map(scene -> scene.sources().get(0))
                .filter(other ->
                        !other.location().equals(recipe.sources().get(0).location()));
    }

    /** Of two versions of a pass the later name wins, so that the order of arrival does not matter. */
    private static boolean outranks(Source one, Source other) {
        return !one.checksum().equals(other.checksum()) && fileName(one).compareTo(fileName(other)) > 0;
    }

    private void makeUnlessOutranked(
            Recipe recipe, Supplier<Content> content, Job.Output output, ArrivalResult result) {
        Optional<Source> holder = otherHolder(recipe);
        if (holder.isPresent() && outranks(holder.get(), recipe.sources().get(0))) {
            result.reasons.add("another version of this pass is kept, since its name sorts later: "
                    + holder.get().location());
            return;
        }
        Products.Made made = products.make(recipe, content);
        if (holder.isPresent() && !made.changed()) {
            result.reasons.add("the same pass as " + holder.get().location());
        } else {
            result.made.add(output.publish(made));
        }
    }

    private static String fileName(Source source) {
        return source.location().substring(source.location().lastIndexOf('/') + 1);
    }
}
