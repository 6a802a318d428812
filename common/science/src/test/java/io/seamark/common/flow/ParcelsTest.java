package io.seamark.common.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParcelsTest {
    @ParameterizedTest
    @ValueSource(ints = {-13, 1, 13})
    void waterInAFastEddyStaysOnItsCircle(int hours) {
        Grid grid = new Grid(Box.parse("0,-1,2,1"), 0.02, Projection.LATLON);
        double radiansPerSecond = 4e-5;
        Flow flow = Flow.unknown(grid, Instant.EPOCH);
        for (int cell = 0; cell < grid.size(); cell++) {
            flow.u()[cell] = (float) (-radiansPerSecond * (cell / 100 - 50) * grid.cellHeightM(50));
            flow.v()[cell] = (float) (radiansPerSecond * (cell % 100 - 50) * grid.cellWidthM(50));
        }
        float[] column = {70};
        float[] row = {50};
        Parcels parcel = Parcels.at(flow.drift(), column, row, 0);
        parcel.moveTo(new float[] {1200f * hours});
        parcel.moveTo(new float[] {3600f * hours});
        double angle = radiansPerSecond * 3600 * hours;
        assertThat(Math.hypot(column[0] - 50 - 20 * Math.cos(angle), row[0] - 50 - 20 * Math.sin(angle)))
                .as("the miss in cells, against a hundredth of the path")
                .isLessThan(0.01 * 20 * Math.abs(angle));
    }
}
