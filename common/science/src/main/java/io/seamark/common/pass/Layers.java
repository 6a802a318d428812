package io.seamark.common.pass;

import io.seamark.common.raster.Rasters;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** Arrays of one length by layer, with NaN for gaps. A layer that the source lacks is absent. */
public final class Layers {
    private final int size;
    private final Map<Layer, float[]> arrays = new EnumMap<>(Layer.class);

    public Layers(int size) {
        this.size = size;
    }

    public Layers put(Layer layer, float[] values) {
        if (values.length != size) {
            throw new IllegalArgumentException(layer + " should have " + size + " values, but has " + values.length);
        }
        arrays.put(layer, values);
        return this;
    }

    public int size() {
        return size;
    }

    public boolean has(Layer layer) {
        return arrays.containsKey(layer);
    }

    /** The same arrays, without those of other layers. */
    public Layers only(Set<Layer> wanted) {
        Layers kept = new Layers(size);
        arrays.forEach((layer, values) -> {
            if (wanted.contains(layer)) {
                kept.put(layer, values);
            }
        });
        return kept;
    }

    public Set<Layer> present() {
        return Collections.unmodifiableSet(arrays.keySet());
    }

    /** All gaps if the layer is absent. */
    public float[] get(Layer layer) {
        float[] values = arrays.get(layer);
        return values == null ? Rasters.empty(size) : values;
    }

    /** SST less its SSES bias, where the quality is high enough. */
    public float[] correctedSst(int minQuality) {
        float[] sst = get(Layer.SST);
        float[] quality = get(Layer.QUALITY);
        float[] bias = arrays.get(Layer.SSES_BIAS);
        float[] corrected = new float[size];
        Rasters.forEachBand(size, Rasters.BAND_CELLS, (first, end) -> {
            for (int i = first; i < end; i++) {
                corrected[i] = quality[i] >= minQuality
                        ? sst[i] - (bias == null || Float.isNaN(bias[i]) ? 0 : bias[i])
                        : Float.NaN;
            }
        });
        return corrected;
    }

    /** Whether the layer is present and not all gaps. */
    public boolean hasValues(Layer layer) {
        for (float value : arrays.getOrDefault(layer, new float[0])) {
            if (!Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
