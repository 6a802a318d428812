package io.seamark.sst.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.sst.retrieval.NightSlopes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionTest {
    @ParameterizedTest
    @CsvSource({
        "0, NaN, 0.44, 0.005",
        "4, NaN, 0.24, 0.005",
        "10, NaN, 0.16, 0.005",
        "10, 150, 0.13, 0.01",
        "6, 150, 0.21, 0.015",
        "2, 150, 0.4, 0.1"
    })
    void theCoolSkinHasItsPublishedSize(double wind, double heatLoss, double kelvin, double tolerance) {
        assertThat(CoolSkin.kelvin(wind, heatLoss, 293)).isCloseTo(kelvin, within(tolerance));
    }

    @Test
    void aFittedSetIsCorrectedOnlyAtNightAndOnlyForUnusualWind() {
        NightSlopes slopes = new NightSlopes(0.068, 5, 0, 0);
        assertThat(slopes.correction(5, Double.NaN, -30)).isCloseTo(0, within(1e-12));
        assertThat(slopes.correction(2, Double.NaN, -30)).isCloseTo(0.204, within(1e-9));
        assertThat(slopes.correction(2, Double.NaN, 30)).isCloseTo(0, within(1e-12));
    }

    @Test
    void theMedianRemovesASpikeAndKeepsAStepAndAGap() {
        assertThat(SpatialMedian.of(new float[] {1, 1, 9, 1, 1, 5, 5, Float.NaN}, 8, 3))
                .containsExactly(1, 1, 1, 1, 1, 5, 5, Float.NaN);
    }
}
