package io.seamark.station.validation;

import static java.util.Objects.requireNonNull;

import io.seamark.common.insitu.Matching;
import io.seamark.common.insitu.Measurement;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.settings.Settings;
import io.seamark.sst.SstStage;
import io.seamark.sst.fit.Sample;
import io.seamark.sst.retrieval.Retrieval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/** Samples for a fit: the screened brightness temperatures of the stored scenes at the places of measurements. */
public final class SceneSamples {
    private SceneSamples() {}

    /** Hands over each sample with its satellite. */
    public static void collect(
            Archive archive, Settings settings, Matching matching, BiConsumer<String, Sample> samples) {
        SstStage stage = new SstStage(settings, archive.products());
        for (Item scene : archive.items(Product.SCENE, matching.days())) {
            List<Measurement> candidates = matching.candidates(scene);
            if (!candidates.isEmpty()) {
                stage.screened(scene)
                        .ifPresent(retrieval -> of(scene, retrieval, matching, candidates)
                                .forEach(sample -> samples.accept(
                                        scene.requireObservation().platform(), sample)));
            }
        }
    }

    private static List<Sample> of(Item scene, Retrieval retrieval, Matching matching, List<Measurement> candidates) {
        Swath swath = retrieval.swath();
        NearestPixels nearest = new NearestPixels(swath);
        Map<Measurement, Integer> pixels = new LinkedHashMap<>();
        IntPredicate usable = retrieval::isGood;
        candidates.forEach(measurement -> nearest.to(measurement.position()).stream()
                .filter(usable)
                .forEach(pixel -> pixels.put(measurement, pixel)));
        float[] seconds = swath.layers().get(Layer.TIME_OFFSET);
        float[] wind = swath.layers().get(Layer.WIND);
        float[] loss = swath.layers().get(Layer.HEAT_LOSS);
        return matching
                .nearest(
                        scene,
                        List.copyOf(pixels.keySet()),
                        measurement -> seconds[requireNonNull(pixels.get(measurement))])
                .stream()
                .map(measurement -> {
                    int centre = requireNonNull(pixels.get(measurement));
                    return new Sample(
                            Sample.rings(
                                    pixel ->
                                            usable.test(pixel) ? Optional.of(retrieval.pixel(pixel)) : Optional.empty(),
                                    centre,
                                    swath.width(),
                                    swath.height()),
                            measurement.kelvin(),
                            Float.isNaN(wind[centre]) ? measurement.wind() : wind[centre],
                            loss[centre],
                            TrustedPass.group(measurement));
                })
                .toList();
    }
}
