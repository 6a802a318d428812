package io.seamark.sst.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.LandMask;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandShareTest {
    @ParameterizedTest
    @CsvSource({"178,-18", "126,33", "-65,17"})
    void noIslandIsLostAndNoSeaBecomesLandWhereBlocksArePassedOver(double west, double south) {
        int width = 203;
        float[] lon = new float[width * 197];
        float[] lat = new float[lon.length];
        for (int pixel = 0; pixel < lon.length; pixel++) {
            int row = pixel / width;
            lon[pixel] = (float) Earth.wrap(west + 0.02 * (pixel % width) + 0.004 * row);
            lat[pixel] = (float) (south + 0.02 * row - 0.003 * (pixel % width));
        }
        lat[20 * width + 20] = Float.NaN;

        float[] shares = LandShare.of(new Swath(width, lon, lat, new Layers(lon.length)));

        assertThat(shares[20 * width + 20]).isNaN();
        assertThat(shares).contains(0, 0.5f, 1);
        for (int pixel = width + 1; pixel < lon.length - width - 1; pixel++) {
            int centre = pixel;
            long landAround = IntStream.range(0, 9)
                    .map(i -> centre + (i / 3 - 1) * width + i % 3 - 1)
                    .filter(other -> LandMask.isLand(lon[other], lat[other]))
                    .count();
            if (landAround % 9 == 0 && pixel % width > 0 && pixel % width < width - 1 && !Float.isNaN(lat[pixel])) {
                assertThat(shares[pixel]).isEqualTo(landAround / 9f);
            }
        }
    }
}
