package io.seamark.current.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.current.Images;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fronts run from west to east, with the warm water toward the equator, in either hemisphere. */
class ThermalWindTest {
    /** The eastward speed on a line across the front, at distances in km to its warm side. */
    private record Section(double[] km, double[] east, double stepKm) {
        static Section of(int latitude, DoubleUnaryOperator kelvinAtKm) {
            Grid grid = new Grid(
                    Box.parse("-140,%d,-137,%d".formatted(latitude - 3, latitude + 3)), 0.02, Projection.LATLON);
            Tile tile = Tile.covering(grid, 30).get(0);
            int warm = -Integer.signum(latitude);
            SmoothImage image = new SmoothImage(
                    tile,
                    Images.drifted(grid, (east, north) -> 290 + kelvinAtKm.applyAsDouble(warm * north), 0, 0, 0, "a"),
                    Images.NOON);
            Vectors wind =
                    ThermalWind.of(tile, new Fronts(tile, List.of(image))).velocity();
            int[] nodes = IntStream.range(0, tile.nodesHigh())
                    .map(line -> line * tile.nodesWide() + tile.nodesWide() / 2)
                    .toArray();
            return new Section(
                    IntStream.of(nodes)
                            .mapToDouble(
                                    node -> warm * 111.2 * (tile.place(node).lat() - latitude))
                            .toArray(),
                    IntStream.of(nodes).mapToDouble(node -> wind.east()[node]).toArray(),
                    111.2 * 0.02 * tile.stride());
        }

        /** In km x m/s. */
        double transport(double fromKm, double toKm) {
            return IntStream.range(0, km.length)
                    .filter(i -> km[i] >= fromKm && km[i] < toKm)
                    .mapToDouble(i -> east[i] * stepKm)
                    .sum();
        }

        double shareOnTheWarmSide() {
            return transport(0, 300) / transport(-300, 300);
        }
    }

    /** Gravity, times the expansion for 10 K, times the depth, over the Coriolis parameter at 36 degrees. */
    private static final double TRANSPORT = 9.81 * 2e-3 * 500 / 8.57e-5 / 1000;

    private static double wall(double km) {
        return 5 * Math.tanh(km / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {36, -36})
    void aWallsJetLiesOnItsWarmSide(int latitude) {
        Section section = Section.of(latitude, ThermalWindTest::wall);
        assertThat(section.transport(-300, 300)).isCloseTo(TRANSPORT, withinPercentage(5));
        assertThat(section.shareOnTheWarmSide()).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(ints = {36, -36})
    void aBroadFrontsJetLiesOnIt(int latitude) {
        assertThat(Section.of(latitude, km -> 5 * Math.tanh(km / 50)).shareOnTheWarmSide())
                .isBetween(0.45, 0.55);
    }

    @ParameterizedTest
    @ValueSource(ints = {36, -36})
    void aWallThatWasTakenForCloudKeepsItsJet(int latitude) {
        assertThat(Section.of(latitude, km -> Math.abs(km) < 15 ? Double.NaN : wall(km))
                        .transport(-300, 300))
                .isCloseTo(TRANSPORT, withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(ints = {36, -36})
    void theFarFlankOfAWarmCoreCarriesNoJetBack(int latitude) {
        DoubleUnaryOperator flank = km -> -1.5 * Math.tanh((km - 110) / 15);
        assertThat(Section.of(latitude, flank).transport(70, 200)).isLessThan(-0.25 * TRANSPORT);
        assertThat(Section.of(latitude, km -> wall(km) + flank.applyAsDouble(km))
                        .transport(70, 200))
                .isPositive();
    }
}
