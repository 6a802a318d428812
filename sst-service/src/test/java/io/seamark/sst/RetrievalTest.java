package io.seamark.sst;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Earth;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.settings.Settings;
import io.seamark.sst.navigation.CoastFit;
import io.seamark.sst.navigation.LandShare;
import io.seamark.sst.navigation.Shift;
import io.seamark.sst.retrieval.Method;
import io.seamark.sst.retrieval.Retrieval;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetrievalTest {
    private static final int SIDE = 60;
    private static final Instant NIGHT = Instant.parse("2020-03-20T12:00:00Z");
    private static final Instant NOON = Instant.parse("2020-03-20T00:07:00Z");
    private static final Instant DUSK = Instant.parse("2020-03-20T06:07:00Z");
    private static final Method METHOD = SstSettings.from(Settings.defaults())
            .method(new Observation("NOAA-18", "AVHRR", Observation.Kind.INFRARED, Observation.Depth.SUBSKIN, ""));

    /** Open sea across 180 degrees, seen from 35 degrees off the vertical. */
    private static Swath sea(DoubleBinaryOperator t11, double azimuth) {
        Function<DoubleBinaryOperator, float[]> image = value -> {
            float[] values = new float[SIDE * SIDE];
            IntStream.range(0, values.length)
                    .forEach(pixel -> values[pixel] = (float) value.applyAsDouble(pixel % SIDE, pixel / SIDE));
            return values;
        };
        return new Swath(
                SIDE,
                image.apply((x, y) -> Earth.wrap(179.5 + x / 50)),
                image.apply((x, y) -> 35 + y / 50),
                new Layers(SIDE * SIDE)
                        .put(Layer.T11, image.apply(t11))
                        .put(Layer.T12, image.apply((x, y) -> t11.applyAsDouble(x, y) - 1))
                        .put(Layer.T4, image.apply((x, y) -> t11.applyAsDouble(x, y) + 1))
                        .put(Layer.ALBEDO, image.apply((x, y) -> 3))
                        .put(Layer.SATELLITE_ZENITH, image.apply((x, y) -> 35))
                        .put(Layer.SATELLITE_AZIMUTH, image.apply((x, y) -> azimuth)));
    }

    private static Layers retrieve(Swath swath, Instant time) {
        return new Retrieval(swath, time, METHOD, Optional.empty()).sst().layers();
    }

    private static Swath strongFront() {
        return sea((x, y) -> 287 + 4 * Math.tanh(x - 30 - 8 * Math.sin(y / 7)), 180);
    }

    @Test
    void aMeanderingFrontOfEightKelvinIsKeptByDayAndByNight() {
        for (Instant time : List.of(NIGHT, NOON)) {
            assertThat(retrieve(strongFront(), time).get(Layer.QUALITY)).containsOnly(5);
        }
    }

    @Test
    void inTwilightWithoutAFirstGuessItsColdSideIsKeptButDoubted() {
        Layers map = retrieve(strongFront(), DUSK);
        assertThat(map.get(Layer.QUALITY)).containsOnly(2, 5);
        assertThat(map.get(Layer.QUALITY)[SIDE - 1]).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"T11, -30, COLD_CLOUD", "T12, -3, CIRRUS_OR_FOG", "T4, -4, CIRRUS_OR_FOG", "T11, -0.7, BROKEN_CLOUD"})
    void eachSignOfCloudFlagsItsPixel(Layer layer, float change, PixelFlag flag) {
        Swath swath = sea((x, y) -> 290, 180);
        swath.layers().get(layer)[1830] += change;
        Layers map = retrieve(swath, NIGHT);
        assertThat(flag.isSet(map.get(Layer.FLAGS)[1830])).isTrue();
        assertThat(map.get(Layer.SST)[1830]).isNaN();
        assertThat(Arrays.copyOfRange(map.get(Layer.QUALITY), 1830, 1833)).containsExactly(1, 3, 5);
    }

    @ParameterizedTest
    @CsvSource({"180, BRIGHT_CLOUD, 1", "0, SUN_GLINT, 4"})
    void brightnessIsCloudExceptInGlint(double satelliteAzimuth, PixelFlag flag, float quality) {
        Swath swath = sea((x, y) -> 290, satelliteAzimuth);
        swath.layers().get(Layer.ALBEDO)[1830] = 25;
        Layers map = retrieve(swath, NOON);
        assertThat(map.get(Layer.FLAGS)[1830]).isEqualTo(flag.mask);
        assertThat(map.get(Layer.QUALITY)[1830]).isEqualTo(quality);
    }

    @Test
    void noShiftIsFoundWhereCloudHidesTheCoast() {
        Swath open = sea((x, y) -> 270 + 6 * Math.sin(x / 3 + 2 * Math.sin(y / 5)) * Math.cos(y / 4), 180);
        IntStream.range(0, SIDE * SIDE).forEach(pixel -> {
            open.lon()[pixel] = 22 + pixel % SIDE / 15f;
            open.lat()[pixel] = 36 + pixel / SIDE / 15f;
        });
        float[] land = LandShare.of(open);
        assertThat(CoastFit.of(open, land, 8)).isEmpty();
        float[] displaced = LandShare.of(new Shift(-2.3, 1.4).applyTo(open));
        IntStream.range(0, land.length)
                .forEach(pixel -> open.layers().get(Layer.T11)[pixel] = 290 - 5 * displaced[pixel]);
        Shift found = CoastFit.of(open, land, 8).orElseThrow().shift();
        assertThat(Math.hypot(found.columns() + 2.3, found.rows() - 1.4)).isLessThan(0.1);
    }
}
