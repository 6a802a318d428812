package io.seamark.current.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.seamark.common.flow.WindDrift;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.raster.Rasters;
import io.seamark.current.Images;
import io.seamark.current.field.Comparisons.Wanted;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CostTest {
    private static final Grid GRID = new Grid(Box.parse("179,-36,-179,-34.4"), 0.02, Projection.LATLON);

    private final Tile tile = Tile.covering(GRID, 15).get(0);
    private final StreamSplines splines = new StreamSplines(tile, 15);
    private final List<SmoothImage> images = IntStream.of(-4, 0, 4)
            .mapToObj(hours ->
                    new SmoothImage(tile, Images.drifted(GRID, Images::pattern, 0.2, 0.1, hours, "a"), Images.NOON))
            .toList();
    private final Coast coast = Coast.of(tile);
    private final PassingMotion passing = new PassingMotion(tile, coast, Images.NOON, images, WindDrift.NONE);
    private final Cost cost = new Cost(
            tile,
            splines,
            new Prior(
                    tile,
                    splines,
                    coast,
                    Expectation.unknown(tile),
                    new ThermalWind(new Vectors(tile.nodes()), new float[tile.nodes()]),
                    1),
            passing,
            new Comparisons(
                    tile,
                    images,
                    passing,
                    List.of(new Pair(0, 1, false), new Pair(1, 2, false), new Pair(0, 2, false)),
                    Rasters.of(Bands.finestBlocks(tile), block -> 1),
                    0,
                    new ConcurrentLinkedQueue<>()));
    private final double[] rest = new double[2 * splines.size() + passing.unknowns()];

    @Test
    void theGradientForeseesHowTheCostFalls() {
        Cost.Point start = cost.at(rest, Wanted.CURVATURE);
        double[] step = new double[rest.length];
        Descent.add(step, -0.05, cost.inverseCurvature(start).apply(start.gradient()));

        assertThat(cost.at(step, Wanted.LIKENESS).fallFrom(start))
                .isCloseTo(-Descent.dot(step, start.gradient()), withinPercentage(20));
    }

    @Test
    void aStepIsShortenedOnlyWhereItLost() {
        float[] west = Rasters.of(tile.nodes(), node -> node % tile.nodesWide() < tile.nodesWide() / 2 ? 1 : 0);
        double[] found = Descent.from(rest, cost, 5);
        // The true flow in the west, and its reverse in the east.
        double[] step = Cost.joined(
                cost.prior().part(cost.steady(found), Rasters.of(west.length, node -> 2 * west[node] - 1)),
                cost.change(rest),
                cost.passingPart(rest));

        StepShares earned = StepShares.earned(tile, cost.at(rest, Wanted.LIKENESS), cost.at(step, Wanted.LIKENESS));

        float[] before = splines.velocity(cost.steady(step)).north();
        float[] after = splines.velocity(cost.steady(earned.of(step, cost))).north();
        int middle = tile.nodes() / 2;
        int aside = tile.nodesWide() / 4;
        assertThat(after[middle - aside] / before[middle - aside]).isGreaterThan(0.8f);
        assertThat(after[middle + aside] / before[middle + aside]).isLessThan(0.4f);
    }

    @Test
    void everyStepLowersTheCost() {
        List<Cost.Point> points = IntStream.rangeClosed(0, 4)
                .mapToObj(steps -> cost.at(Descent.from(rest, cost, steps), Wanted.LIKENESS))
                .toList();

        assertThat(IntStream.range(1, points.size()).mapToObj(i -> points.get(i).fallFrom(points.get(i - 1))))
                .allMatch(fall -> fall > 0);
    }
}
