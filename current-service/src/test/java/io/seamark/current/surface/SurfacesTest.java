package io.seamark.current.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Projection;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfacesTest {
    @ParameterizedTest
    @ValueSource(strings = {"150,38,156,42", "150,-42,156,-38"})
    void theSeaLevelOfAGaussianEddyHasItsAnalyticDrop(String box) {
        Grid grid = new Grid(Box.parse(box), 0.02, Projection.LATLON);
        Flow flow = Flow.unknown(grid, Instant.EPOCH);
        Position centre = grid.position(150, 100);
        double radius = 20 * grid.cellHeightM(100);
        double speed = 0.6;
        for (int cell = 0; cell < grid.size(); cell++) {
            Position place = grid.position(cell % 300, cell / 300);
            double turning = cell % 300 > 250
                    ? Double.NaN
                    : speed / radius * Math.exp((1 - Math.pow(centre.distanceM(place) / radius, 2)) / 2);
            flow.u()[cell] = (float) (-turning * centre.northM(place));
            flow.v()[cell] = (float) (turning * centre.eastM(place));
        }
        double streamRise = speed * radius * (Math.exp(0.5) - 1);
        double rise =
                (Earth.coriolis(centre.lat()) * streamRise + speed * speed * (Math.E - 1) / 2) / Earth.GRAVITY_M_S2;
        float[] stream = Surfaces.streamFunction(flow);
        float[] level = Surfaces.seaLevel(flow);
        assertThat((stream[120 * 300 + 150] - stream[100 * 300 + 150]) / streamRise)
                .isCloseTo(1, within(0.02));
        assertThat((level[120 * 300 + 150] - level[100 * 300 + 150]) / rise).isCloseTo(1, within(0.02));
        assertThat(level[299]).isNaN();
    }
}
