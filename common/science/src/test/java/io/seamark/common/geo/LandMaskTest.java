package io.seamark.common.geo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandMaskTest {
    @ParameterizedTest
    @CsvSource({
        "Canberra,149.13,-35.28,true",
        "Tasman Sea,155,-33,false",
        "Vanua Levu,179.3,-16.6,true",
        "Chukotka,-175,67,true",
        "Chukotka from 0 to 360,185,67,true",
        "Caspian,51,42,false",
        "Baikal,108.3,53.3,false",
        "South Pole,0,-90,true",
        "North Pole,0,90,false",
        "Strait of Dover,1.5,51,false"
    })
    void knowsLandFromWater(String place, double lon, double lat, boolean land) {
        assertThat(LandMask.isLand(lon, lat)).as(place).isEqualTo(land);
    }

    @Test
    void coverageCountsOnlyTheSea() {
        Grid coast = new Grid(Box.parse("150,-36,158,-30"), 0.1, Projection.LATLON);
        float[] values = new float[coast.size()];
        boolean[] land = LandMask.on(coast);
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = land[cell] ? Float.NaN : 290;
        }
        assertThat(land).contains(true, false);
        assertThat(LandMask.seaCoverage(coast, values)).isEqualTo(1);
    }
}
