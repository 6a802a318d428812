package io.seamark.sst.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.pass.Layer;
import io.seamark.sst.Skies;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SatelliteBiasTest {
    private static final Instant AFTERNOON = Skies.NOON.plus(Duration.ofHours(2));

    private static List<BiasSample> samples(Skies sky, Instant time, DoubleBinaryOperator analysis) {
        return BiasSample.of(sky.retrieve(time), time, new BiasSample.Reference(sky.field(analysis), Optional.empty()));
    }

    @Test
    void theSlopesByWaterVapourAndViewAngleAreFoundForDayAndNight() {
        Random random = new Random(1);
        List<BiasSample> samples = IntStream.range(0, 2000)
                .mapToObj(index -> {
                    double vapour = 0.5 + 2.5 * random.nextDouble();
                    double slant = random.nextDouble();
                    boolean day = index % 2 == 0;
                    double difference = (day ? 0.6 : -0.2)
                            - 0.4 * vapour
                            + 0.5 * slant
                            + 0.2 * random.nextGaussian()
                            - (index % 25 == 0 ? 4 : 0);
                    return new BiasSample(difference, difference, vapour, slant, day, false);
                })
                .toList();
        SatelliteBias bias = SatelliteBias.fit(samples).orElseThrow();
        assertThat(bias.at(1, 0.8, 40)).isCloseTo(0.6, within(0.06));
        assertThat(bias.at(2.5, 0.1, -40)).isCloseTo(-1.15, within(0.06));
        assertThat(bias.at(9, 0.1, -40)).as("held beyond what was sampled").isCloseTo(-1.35, within(0.06));
    }

    @Test
    void afternoonWarmingIsNeverTakenForBias() {
        Skies night = Skies.openSea((x, y) -> 287);
        double truth = night.map(Skies.NIGHT).get(Layer.SST)[0] - 0.7;
        List<BiasSample> warmed = samples(Skies.openSea((x, y) -> 289), AFTERNOON, (x, y) -> truth);
        assertThat(SatelliteBias.fit(warmed)).isEmpty();
        List<BiasSample> both = Stream.concat(warmed.stream(), samples(night, Skies.NIGHT, (x, y) -> truth).stream())
                .toList();
        assertThat(SatelliteBias.fit(both).orElseThrow().at(1, 0.22, 40)).isCloseTo(0.7, within(0.01));
    }

    @Test
    void anAfternoonThatReadsColdShowsABias() {
        Skies sky = Skies.openSea((x, y) -> 287);
        double truth = sky.map(AFTERNOON).get(Layer.SST)[0] + 1;
        assertThat(SatelliteBias.fit(samples(sky, AFTERNOON, (x, y) -> truth))
                        .orElseThrow()
                        .at(1, 0.22, 40))
                .isCloseTo(-1, within(0.01));
    }

    @Test
    void aFrontThatTheAnalysisLacksStaysInTheMap() {
        Skies sky = Skies.openSea((x, y) -> 287 + 2 * Math.tanh(x - 60))
                .adding(Layer.T12, (x, y) -> -0.2 * Math.tanh(x - 60));
        float[] bias = SatelliteBias.fit(samples(sky, Skies.NIGHT, (x, y) -> 288))
                .orElseThrow()
                .of(sky.retrieve(Skies.NIGHT));
        assertThat(bias[Skies.at(66, 60)]).isCloseTo(bias[Skies.at(54, 60)], within(0.08f));
        assertThat(bias[Skies.at(119, 60)]).isCloseTo(bias[Skies.at(0, 60)], within(0.4f));
    }
}
