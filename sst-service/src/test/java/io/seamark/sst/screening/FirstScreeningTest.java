package io.seamark.sst.screening;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.PixelFlag;
import org.junit.jupiter.api.Test;

class FirstScreeningTest {
    @Test
    void eachRejectionIsFlaggedWithItsCause() {
        float gap = Float.NaN;
        Layers layers = new Layers(6)
                .put(Layer.SST, new float[] {290, 290, 260, 290, gap, 290})
                .put(Layer.QUALITY, new float[] {5, 1, 5, 5, gap, 2})
                .put(Layer.FLAGS, new float[] {0, 0, 0, PixelFlag.ICE.mask, gap, 0});
        FirstScreening.apply(
                layers, new Observation("p", "s", Observation.Kind.INFRARED, Observation.Depth.SKIN, "v"), -2, 40);
        assertThat(layers.get(Layer.SST)).containsExactly(290, gap, gap, gap, gap, 290);
        assertThat(layers.get(Layer.QUALITY)).containsExactly(5, 1, 1, 1, 0, 2);
        assertThat(layers.get(Layer.FLAGS))
                .containsExactly(
                        0, PixelFlag.REJECTED_BY_PRODUCER.mask, PixelFlag.OUT_OF_RANGE.mask, PixelFlag.ICE.mask, 0, 0);
    }
}
