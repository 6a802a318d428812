package io.seamark.sst;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.InputCache;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.sst.guess.Field;
import io.seamark.sst.navigation.CoastFit;
import io.seamark.sst.navigation.LandShare;
import io.seamark.sst.navigation.Shift;
import io.seamark.sst.retrieval.Method;
import io.seamark.sst.retrieval.Retrieval;
import io.seamark.sst.screening.FirstScreening;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Chooses what helps a scene: a first guess, the weather and earlier navigation. The choice depends only on what the store holds, never on
 * the order of arrival, and {@link #helpedBy} says which scenes must be done again when that changes.
 */
final class Aids {
    private static final Duration ANALYSIS_REACH = Duration.ofDays(5);
    private static final Duration WEATHER_REACH = Duration.ofHours(6);
    /** Of the station's own passes, the first in each such period is used. */
    private static final Duration THINNING = Duration.ofHours(3);

    private static final int USABLE_QUALITY = 3;
    /** The cold side of a strong front is doubted until a first guess holds it, so doubted pixels must count here. */
    private static final int DOUBTFUL_QUALITY = 2;

    private final Products products;
    private final SstSettings settings;
    private final InputCache<Field> drafts = new InputCache<>(1, this::draft);

    private final InputCache<Optional<Shift>> shifts = new InputCache<>(1, this::shift);

    Aids(Products products, SstSettings settings) {
        this.products = products;
        this.settings = settings;
    }

    static boolean isRaw(Item scene) {
        return scene.figures().containsKey(PassFiles.THERMAL_CHANNELS);
    }

    /** The nearest supplied analysis, or else scenes of the days before. Those need no guess, so no chain forms. */
    List<Item> guesses(Item scene) {
        if (!isRaw(scene)) {
            return List.of();
        }
        Instant today = TimeSpan.startOf(TimeSpan.dayOf(scene.time()));
        return around(scene, Product.FIRST_GUESS, ANALYSIS_REACH).stream()
                .min(Comparator.comparing(analysis ->
                        Duration.between(analysis.time(), scene.time()).abs()))
                .map(List::of)
                .orElseGet(() -> thinned(products.between(
                        scene.region(), Product.SCENE, today.minus(Duration.ofDays(settings.guessDays)), today)));
    }

    private static List<Item> thinned(List<Item> scenes) {
        Map<Long, Item> first = new TreeMap<>();
        scenes.stream()
                .filter(scene -> scene.figures().getOrDefault(PassFiles.THERMAL_CHANNELS, 2.0) > 1)
                .forEach(scene ->
                        first.putIfAbsent(Math.floorDiv(scene.time().getEpochSecond(), THINNING.toSeconds()), scene));
        return List.copyOf(first.values());
    }

    /** The same instrument's scenes of the last hours, newest first. At dusk land and sea are alike and show no coast. */
    List<Item> earlier(Item scene) {
        if (!isRaw(scene) || settings.method(scene.requireObservation()).largestShift() == 0) {
            return List.of();
        }
        List<Item> scenes =
                new ArrayList<>(thinned(products
                        .between(
                                scene.region(), Product.SCENE, scene.time().minus(settings.shiftLifetime), scene.time())
                        .stream()
                        .filter(other -> isSameInstrument(other, scene))
                        .toList()));
        Collections.reverse(scenes);
        return scenes;
    }

    private static boolean isSameInstrument(Item first, Item second) {
        return isRaw(first) && first.observation().equals(second.observation());
    }

    Optional<Shift> earlierShift(List<Item> earlier) {
        return earlier.stream().map(shifts::get).flatMap(Optional::stream).findFirst();
    }

    private Optional<Shift> shift(Item scene) {
        Swath swath = PassFiles.readScene(products.data(scene));
        return Optional.of(swath)
                .filter(image -> image.width() > 1 && image.height() > 1)
                .flatMap(image -> CoastFit.of(
                        image,
                        LandShare.of(image),
                        settings.method(scene.requireObservation()).largestShift()))
                .map(CoastFit.Found::shift);
    }

    /** The last field before the scene and the first after it. */
    List<Item> weather(Item scene) {
        List<Item> near = scene.requireObservation().kind() == Observation.Kind.ANALYSIS
                ? List.of()
                : around(scene, Product.WEATHER, WEATHER_REACH);
        return Stream.of(
                        near.stream()
                                .filter(field -> !field.time().isAfter(scene.time()))
                                .reduce((earlier, later) -> later),
                        near.stream()
                                .filter(field -> field.time().isAfter(scene.time()))
                                .findFirst())
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Item> around(Item item, Product product, Duration reach) {
        return products.between(
                item.region(),
                product,
                item.time().minus(reach),
                item.time().plus(reach).plusSeconds(1));
    }

    /** The scenes whose aids may have changed with this item. */
    List<Item> helpedBy(Item item) {
        if (item.product() == Product.WEATHER) {
            return around(item, Product.SCENE, WEATHER_REACH);
        }
        if (item.product() == Product.FIRST_GUESS) {
            return around(item, Product.SCENE, ANALYSIS_REACH).stream()
                    .filter(Aids::isRaw)
                    .toList();
        }
        Instant tomorrow = TimeSpan.startOf(TimeSpan.dayOf(item.time()).plusDays(1));
        return Stream.concat(
                        products
                                .between(
                                        item.region(),
                                        Product.SCENE,
                                        item.time(),
                                        item.time().plus(settings.shiftLifetime).plusSeconds(1))
                                .stream()
                                .filter(later -> isSameInstrument(later, item)),
                        products
                                .between(
                                        item.region(),
                                        Product.SCENE,
                                        tomorrow,
                                        tomorrow.plus(Duration.ofDays(settings.guessDays)))
                                .stream()
                                .filter(Aids::isRaw))
                .toList();
    }

    /** What decides the guess beside its items, for the recipe. */
    String method(List<Item> guesses) {
        return guesses.stream()
                .filter(Aids::isRaw)
                .map(Item::requireObservation)
                .distinct()
                .map(settings::method)
                .distinct()
                .toList()
                .toString();
    }

    Optional<Field> firstGuess(List<Item> guesses) {
        return guesses.isEmpty()
                ? Optional.empty()
                : Optional.of(Field.median(guesses.stream().map(drafts::get).toList()));
    }

    private Field draft(Item item) {
        Swath swath = PassFiles.readScene(products.data(item));
        Observation observation = item.requireObservation();
        if (isRaw(item)) {
            Method full = settings.method(observation);
            swath = new Retrieval(
                            swath,
                            item.time(),
                            new Method(full.coefficients(), full.limits(), false, 0, 0, full.largestZenith()),
                            Optional.empty())
                    .sst();
        }
        FirstScreening.apply(
                swath.layers(), observation, settings.general.coldestCelsius(), settings.general.warmestCelsius());
        return Field.of(
                item.region().grid(),
                swath,
                swath.layers().correctedSst(isRaw(item) ? DOUBTFUL_QUALITY : USABLE_QUALITY));
    }

    /** Fills in the wind and the loss of heat where the pass has none of its own. */
    void addWeather(Swath swath, Instant time, List<Item> fields) {
        List<Swath> models = fields.stream()
                .map(field -> PassFiles.readScene(products.data(field)))
                .toList();
        for (Layer layer : List.of(Layer.WIND, Layer.HEAT_LOSS)) {
            if (!models.isEmpty()
                    && models.stream().allMatch(model -> model.layers().has(layer))) {
                List<float[]> sampled = models.stream()
                        .map(model -> Field.of(
                                        fields.get(0).region().grid(),
                                        model,
                                        model.layers().get(layer))
                                .spread(0.5)
                                .at(swath))
                        .toList();
                double late = fields.size() == 1
                        ? 0
                        : (double) Duration.between(fields.get(0).time(), time).toSeconds()
                                / Duration.between(
                                                fields.get(0).time(),
                                                fields.get(1).time())
                                        .toSeconds();
                float[] own = swath.layers().get(layer);
                for (int pixel = 0; pixel < own.length; pixel++) {
                    if (Float.isNaN(own[pixel])) {
                        own[pixel] = (float)
                                ((1 - late) * sampled.get(0)[pixel] + late * sampled.get(sampled.size() - 1)[pixel]);
                    }
                }
                swath.layers().put(layer, own);
            }
        }
    }
}
