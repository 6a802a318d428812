package io.seamark.common.gridding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.geo.Box;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Projection;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GriddingTest {
    private static Swath swath(
            int width, int height, BiFunction<Integer, Integer, Position> place, ToDoubleFunction<Position> sst) {
        float[] lon = new float[width * height];
        float[] lat = new float[lon.length];
        float[] values = new float[lon.length];
        float[] quality = new float[lon.length];
        for (int i = 0; i < lon.length; i++) {
            Position position = place.apply(i % width, i / width);
            lon[i] = (float) Earth.wrap(position.lon());
            lat[i] = (float) position.lat();
            values[i] = (float) sst.applyAsDouble(position);
            quality[i] = Float.isNaN(values[i]) ? 1 : 5;
        }
        return new Swath(
                width, lon, lat, new Layers(lon.length).put(Layer.SST, values).put(Layer.QUALITY, quality));
    }

    @Test
    void theSameGridKeepsEveryValueAndGap() {
        Grid grid = new Grid(Box.parse("170,-36,171,-35"), 0.02, Projection.LATLON);
        Random random = new Random(1);
        Swath swath = swath(
                50, 50, grid::position, place -> random.nextInt(4) == 0 ? Double.NaN : 270 + 30 * random.nextDouble());
        assertThat(Gridding.onto(grid, swath).get(Layer.SST))
                .containsExactly(swath.layers().get(Layer.SST));
    }

    @ParameterizedTest
    @CsvSource({"'179,40,-179,41',LATLON", "'179,-61,-179,-60',MERCATOR", "'-21,0,-19,1',LATLON"})
    void aSlantedSwathWithGrowingPixelsLeavesNoHolesAndNoShift(String box, Projection projection) {
        Grid grid = new Grid(Box.parse(box), 0.02, projection);
        ToDoubleFunction<Position> plane = place -> 290
                + 2 * (place.lon() - grid.centreLon())
                + 3 * (place.lat() - grid.box().south());
        Swath swath = swath(
                120,
                200,
                (column, line) -> {
                    double across = 0.012 * column + 0.00025 * column * column - 1.6;
                    double along = 0.015 * line - 1.2;
                    return new Position(
                            grid.centreLon() + across + 0.2 * along, grid.box().south() + along - 0.2 * across + 0.3);
                },
                plane);
        float[] map = Gridding.onto(grid, swath).get(Layer.SST);
        for (int cell = 0; cell < map.length; cell++) {
            assertThat((double) map[cell])
                    .isCloseTo(
                            plane.applyAsDouble(grid.position(cell % grid.width(), cell / grid.width())), within(0.02));
        }
    }

    @Test
    void smallPixelsAreAveragedAndOnlyTheBestCount() {
        Grid grid = new Grid(Box.parse("0,0,2,2"), 1, Projection.LATLON);
        Swath swath = swath(
                4,
                4,
                (column, line) -> new Position(0.25 + column / 2.0, 0.25 + line / 2.0),
                place -> 290 + place.lon());
        swath.layers().get(Layer.SST)[0] = 275;
        swath.layers().get(Layer.QUALITY)[0] = 2;
        assertThat(Gridding.onto(grid, swath).get(Layer.SST))
                .containsExactly(new float[] {290.583f, 291.5f, 290.5f, 291.5f}, within(0.001f));
    }

    @Test
    void aLargeCloudyPixelStaysAGapOfItsOwnSize() {
        Grid grid = new Grid(Box.parse("0,0,3,3"), 0.1, Projection.LATLON);
        Swath swath = swath(
                5,
                5,
                (column, line) -> new Position(column - 0.5, line - 0.5),
                place -> place.equals(new Position(1.5, 1.5)) ? Double.NaN : 290);
        float[] map = Gridding.onto(grid, swath).get(Layer.SST);
        assertThat(IntStream.range(0, map.length).filter(cell -> Float.isNaN(map[cell])))
                .hasSize(100);
    }

    @Test
    void aBreakInTheFileIsNotBridged() {
        Grid grid = new Grid(Box.parse("0,1,1,2"), 0.1, Projection.LATLON);
        Swath swath = swath(
                20, 20, (column, line) -> new Position(column * 0.05, line * 0.05 + (line < 10 ? 0 : 2)), place -> 290);
        assertThat(Gridding.onto(grid, swath).get(Layer.SST)).containsOnly(Float.NaN);
    }
}
