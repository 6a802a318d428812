package io.seamark.common.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.failure.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    private static Grid grid(String box, double resolution, Projection projection) {
        return new Grid(Box.parse(box), resolution, projection);
    }

    @Test
    void cellsAreCentredHalfAStepInsideTheBox() {
        Grid grid = grid("150,-36,158,-30", 0.02, Projection.LATLON);
        assertThat(grid.width()).isEqualTo(400);
        assertThat(grid.height()).isEqualTo(300);
        assertThat(grid.lon(0)).isCloseTo(150.01, within(1e-9));
        assertThat(grid.lat(299)).isCloseTo(-30.01, within(1e-9));
    }

    @Test
    void aBoxAcross180TakesLongitudesInEitherConvention() {
        Grid grid = grid("178,10,-178,12", 0.5, Projection.LATLON);
        assertThat(grid).isEqualTo(grid("178,10,182,12", 0.5, Projection.LATLON));
        assertThat(grid.width()).isEqualTo(8);
        assertThat(grid.lon(7)).isEqualTo(181.75);
        assertThat(grid.column(-178.25)).isEqualTo(7).isEqualTo(grid.column(181.75));
    }

    @Test
    void aGlobalBoxGoesAllTheWayRound() {
        assertThat(grid("0,-60,360,60", 1, Projection.LATLON).width()).isEqualTo(360);
        assertThat(grid("-180,-60,180,60", 1, Projection.LATLON).width()).isEqualTo(360);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10,55,20,65", "10,-65,20,-55"})
    void mercatorCellsAreSquareOnTheGround(String box) {
        Grid grid = grid(box, 0.05, Projection.MERCATOR);
        for (int row = 0; row < grid.height(); row += 37) {
            double heightM = (grid.lat(row + 0.5) - grid.lat(row - 0.5)) * Earth.METRES_PER_DEGREE;
            assertThat(heightM).isCloseTo(grid.cellWidthM(row), within(0.1));
            assertThat(grid.row(grid.lat(row))).isCloseTo(row, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,3|four numbers",
                "1,5,3,4|S < N",
                "1,2,1,4|different longitudes",
                "a,2,3,4|four numbers",
                "400,2,3,4|longitudes",
                "0,0,180,80|at most"
            })
    void aWrongBoxIsExplained(String box, String message) {
        assertThatThrownBy(() -> grid(box, 0.01, Projection.LATLON))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "../up", "a/b", "_station", "a b"})
    void aRegionsNameCannotLeaveItsFolder(String name) {
        assertThatThrownBy(() -> new Region(name, grid("0,0,1,1", 0.1, Projection.LATLON)))
                .hasMessageContaining("region's name");
    }
}
