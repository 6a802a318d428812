package io.seamark.sst.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IlluminationTest {
    private static final Instant TIME = Instant.parse("2016-07-06T03:00:00Z");

    /** The lines pass under the sun and into the night. Some pixels may come from a pass six hours later. */
    @ParameterizedTest
    @CsvSource({"1000,0.02,0", "997,0.2,0", "1000,0.02,0.02", "50,5,0", "2,1,0", "1,1,0"})
    void everyPixelHasItsOwnSunAndSlant(int width, double stepDegrees, double shareSeenLater) {
        int size = 12 * width;
        Random random = new Random(1);
        float[] lon = Rasters.of(size, pixel -> 130 + stepDegrees * (pixel % width));
        float[] lat = Rasters.of(size, pixel -> 22.7 - 7 * (pixel / width) + 0.3 * stepDegrees * (pixel % width) % 20);
        float[] zenith = Rasters.of(size, pixel -> pixel % 7000 / 100.0);
        float[] seconds = new float[size];
        for (int pixel = 0; pixel < size; pixel++) {
            seconds[pixel] = random.nextDouble() < shareSeenLater ? 21_600 : 0;
        }
        Layers layers = new Layers(size).put(Layer.TIME_OFFSET, seconds).put(Layer.SATELLITE_ZENITH, zenith);

        Illumination light = Illumination.of(new Swath(width, lon, lat, layers), TIME);

        Sun sun = Sun.at(TIME);
        for (int pixel = 0; pixel < size; pixel++) {
            double sine = sun.sinElevationAlong(lat[pixel]).applyAsDouble(sun.hourAngle(lon[pixel], seconds[pixel]));
            assertThat((double) light.sun()[pixel]).isCloseTo(Math.toDegrees(Math.asin(sine)), within(0.02));
            assertThat(light.secant(pixel)).isCloseTo(1 / Math.cos(Math.toRadians(zenith[pixel])), within(1e-5));
        }
    }
}
