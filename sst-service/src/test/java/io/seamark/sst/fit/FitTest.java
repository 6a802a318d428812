package io.seamark.sst.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.seamark.sst.retrieval.CoefficientSet;
import io.seamark.sst.retrieval.Pixel;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitTest {
    private static List<Sample> samples(int count, double noise, double withheldOffset) {
        Random random = new Random(1);
        return IntStream.range(0, count)
                .mapToObj(index -> {
                    double t11 = 280 + 15 * random.nextDouble();
                    double difference = 0.5 + 2 * random.nextDouble();
                    double slant = 0.6 * random.nextDouble();
                    double wind = 10 * random.nextDouble();
                    double bulk = t11
                            + 2.2 * difference
                            + 0.8 * difference * slant
                            - 0.068 * (wind - 5)
                            + 0.05 * random.nextGaussian()
                            + index % 2 * withheldOffset;
                    return new Sample(
                            Sample.rings(
                                    pixel -> Optional.of(new Pixel(
                                            t11 + noise * random.nextGaussian(),
                                            difference,
                                            Double.NaN,
                                            slant,
                                            Double.NaN,
                                            -40)),
                                    24,
                                    7,
                                    7),
                            bulk + (index % 100 == 0 ? 6 : 0),
                            wind,
                            Double.NaN,
                            "group " + index % 2);
                })
                .toList();
    }

    @Test
    void findsTheCoefficientsAndTheWindSlopeDespiteOutliers() {
        CoefficientSet set = Fit.of(samples(2000, 0, 0), true, false, "").set();
        assertThat(set.mcsst().day().terms().get("D")).isCloseTo(2.2, within(0.08));
        assertThat(set.slopes().wind()).isCloseTo(0.068, within(0.004));
        assertThat(set.medianWindow()).isOne();
        assertThat(set.scatter()).isCloseTo(0.05, within(0.015));
    }

    @Test
    void aNoisySensorGetsAWiderMedian() {
        assertThat(Fit.of(samples(600, 0.8, 0), true, false, "").set().medianWindow())
                .isGreaterThanOrEqualTo(3);
    }

    @Test
    void theWithheldHalfDecidesNothing() {
        assertThat(Fit.of(samples(400, 0, 3), true, false, "").set().mcsst().toString())
                .isEqualTo(Fit.of(samples(400, 0, 0), true, false, "")
                        .set()
                        .mcsst()
                        .toString());
    }

    @Test
    void tooFewMatchUpsAreRefused() {
        assertThatThrownBy(() -> Fit.of(samples(30, 0, 0), true, false, "")).hasMessageContaining("15 clear match-ups");
    }
}
