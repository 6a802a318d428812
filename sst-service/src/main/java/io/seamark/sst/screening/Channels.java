package io.seamark.sst.screening;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The images of a pass, with all gaps for a channel that it lacks. Without its main window, 11.2 um stands in as T11.
 *
 * @param present the layers that have any value
 */
public record Channels(
        int width, float[] t4, float[] t8, float[] t11, float[] t112, float[] t12, float[] albedo, Set<Layer> present) {
    public static Channels of(Swath swath) {
        Layers layers = swath.layers();
        Set<Layer> present =
                layers.present().stream().filter(layers::hasValues).collect(Collectors.toUnmodifiableSet());
        float[] none = Rasters.empty(layers.size());
        Function<Layer, float[]> image = layer -> present.contains(layer) ? layers.get(layer) : none;
        return new Channels(
                swath.width(),
                image.apply(Layer.T4),
                image.apply(Layer.T8),
                image.apply(present.contains(Layer.T11) ? Layer.T11 : Layer.T112),
                image.apply(Layer.T112),
                image.apply(Layer.T12),
                image.apply(Layer.ALBEDO),
                present);
    }

    public int size() {
        return t11.length;
    }

    public int height() {
        return t11.length / width;
    }

    public boolean has(Layer layer) {
        return present.contains(layer);
    }
}
