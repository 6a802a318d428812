package io.seamark.common.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class SunTest {
    @Test
    void standsOverTheTropicAtTheJuneSolstice() {
        assertThat(Sun.at(Instant.parse("2019-06-21T15:54:00Z")).lat()).isCloseTo(23.44, within(0.02));
    }

    @Test
    void isSixteenMinutesEarlyInNovember() {
        assertThat(Sun.at(Instant.parse("2019-11-03T12:00:00Z")).lon()).isCloseTo(-16.45 / 4, within(0.05));
    }

    @Test
    void risesInTheMorningEastOf180AsElsewhere() {
        Sun sun = Sun.at(Instant.parse("2020-03-20T18:07:00Z"));
        assertThat(sun.hourAngle(181, 0)).isCloseTo(-89, within(0.3)).isEqualTo(sun.hourAngle(-179, 0));
        assertThat(sun.sinElevationAlong(-40).applyAsDouble(sun.hourAngle(180, 6 * 3600)))
                .isCloseTo(Math.sin(Math.toRadians(50)), within(0.01));
    }
}
