package io.seamark.common.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AnglesTest {
    @Test
    void theTablesAgreeWithTheJdk() {
        for (double degrees = -720; degrees < 720; degrees += 0.0371) {
            double sine = Math.sin(Math.toRadians(degrees));
            double cosine = Math.cos(Math.toRadians(degrees));
            assertThat(Math.abs(Angles.sin(degrees) - sine) + Math.abs(Angles.cos(degrees) - cosine))
                    .isLessThan(1e-8);
            assertThat(Math.toRadians(Angles.atan2(sine, cosine))).isCloseTo(Math.atan2(sine, cosine), within(1e-8));
            assertThat(Math.toRadians(Angles.asin(sine))).isCloseTo(Math.asin(sine), within(1e-8));
        }
    }

    @Test
    void aGapStaysAGap() {
        assertThat(new double[] {Angles.sin(Double.NaN), Angles.atan2(Double.NaN, 0), Angles.atan2(0, Double.NaN)})
                .containsOnly(Double.NaN);
    }
}
