package io.seamark.current.marker;

import static org.assertj.core.api.Assertions.assertThat;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.pass.Marker;
import io.seamark.common.settings.Settings;
import io.seamark.current.CurrentSettings;
import io.seamark.current.Images;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class MarkerSearchTest {
    private static final Grid GRID = new Grid(Box.parse("179,-36,-179,-34.4"), 0.02, Projection.LATLON);
    private static final MarkerSettings SETTINGS =
            CurrentSettings.from(Settings.defaults()).markers();
    private static final Guide NONE = Guide.of(CurrentField.unknown(GRID, Images.NOON));

    private static Guide uniform(double u, double v) {
        return uniform(u, v, 0.03f);
    }

    private static Guide uniform(double u, double v, float error) {
        Flow flow = Flow.unknown(GRID, Images.NOON);
        Arrays.fill(flow.u(), (float) u);
        Arrays.fill(flow.v(), (float) v);
        Arrays.fill(flow.error(), error);
        float[] calm = new float[GRID.size()];
        return Guide.of(new CurrentField(flow, calm, calm, flow.error(), calm));
    }

    private static List<Marker> follow(
            DoubleBinaryOperator pattern, double u, double v, Guide guide, String laterPlatform) {
        return new MarkerSearch(
                        GRID,
                        Images.drifted(GRID, pattern, u, v, 0, "a"),
                        Images.drifted(GRID, pattern, u, v, 4, laterPlatform),
                        Optional.empty(),
                        guide,
                        SETTINGS)
                .run();
    }

    private static void assertVelocity(List<Marker> markers, double u, double v) {
        assertThat(markers).hasSizeGreaterThan(60);
        double[] errors = markers.stream()
                .mapToDouble(marker -> Math.hypot(marker.u() - u, marker.v() - v))
                .sorted()
                .toArray();
        assertThat(errors[errors.length / 2]).as("the median error").isLessThan(0.04);
        assertThat(errors[errors.length * 9 / 10])
                .as("nine in ten are not false")
                .isLessThan(0.2);
    }

    @Test
    void findsAFastDriftToAFractionOfACell() {
        assertVelocity(follow(Images::pattern, 0.53, -1.72, NONE, "a"), 0.53, -1.72);
    }

    @Test
    void aThirdPassBearsOutADriftAndRefutesAJump() {
        DoubleFunction<List<Marker>> witnessedAt = u -> new MarkerSearch(
                        GRID,
                        Images.drifted(GRID, Images::pattern, 0.5, 0, -4, "a"),
                        Images.drifted(GRID, Images::pattern, 0.5, 0, 0, "a"),
                        Optional.of(Images.drifted(GRID, Images::pattern, u, 0, -8, "a")),
                        NONE,
                        SETTINGS)
                .run();
        assertVelocity(witnessedAt.apply(0.5), 0.5, 0);
        assertThat(witnessedAt.apply(0)).isEmpty();
    }

    @Test
    void measuresThePairAndNotItsGuide() {
        assertVelocity(witnessed(uniform(0.3, -0.1), Images::pattern), 0.5, 0.1);
    }

    @Test
    void aVectorFarFromItsGuideNeedsAThirdPassThatShowsIt() {
        assertThat(follow(Images::pattern, 0.5, 0.1, uniform(0.3, -0.1), "a")).isEmpty();
        assertThat(witnessed(uniform(0.3, -0.1), (east, north) -> Double.NaN)).isEmpty();
        assertVelocity(witnessed(uniform(0.5, 0.1), (east, north) -> Double.NaN), 0.5, 0.1);
    }

    private static List<Marker> witnessed(Guide guide, DoubleBinaryOperator third) {
        return new MarkerSearch(
                        GRID,
                        Images.drifted(GRID, Images::pattern, 0.5, 0.1, 0, "a"),
                        Images.drifted(GRID, Images::pattern, 0.5, 0.1, 4, "a"),
                        Optional.of(Images.drifted(GRID, third, 0.5, 0.1, -4, "a")),
                        guide,
                        SETTINGS)
                .run();
    }

    @Test
    void aShiftThatAllShareBetweenTwoSatellitesIsNoCurrent() {
        assertVelocity(follow(Images::pattern, 0.5, 0.1, uniform(0.3, 0.1), "b"), 0.3, 0.1);
    }

    @Test
    void whereTheFieldDistrustsThePatternsOnlyAJetGetsVectors() {
        assertThat(follow(Images::pattern, 0.3, 0.1, uniform(0.3, 0.1, 0.5f), "a"))
                .isEmpty();
        assertVelocity(follow(Images::pattern, 0.9, 0.1, uniform(0.9, 0.1, 0.5f), "a"), 0.9, 0.1);
    }

    @Test
    void ifTheFieldDistrustsMostOfAPairTheRestGoesToo() {
        Guide guide = uniform(0.3, 0.1);
        float[] error = guide.field().flow().error();
        Arrays.fill(error, 0, error.length / 3, 0.5f);
        assertThat(follow(Images::pattern, 0.3, 0.1, guide, "a")).isNotEmpty();
        Arrays.fill(error, 0, 2 * error.length / 3, 0.5f);
        assertThat(follow(Images::pattern, 0.3, 0.1, guide, "a")).isEmpty();
    }

    @Test
    void aGapInTheFieldIsTrustedNoMoreThanTheRest() {
        CurrentField empty = NONE.field();
        assertThat(follow(Images::pattern, 0.5, 0.1, new Guide(empty, NONE.drift(), 0.5), "a"))
                .isEmpty();
        assertThat(follow(Images::pattern, 0.5, 0.1, new Guide(empty, NONE.drift(), 0.29), "a"))
                .isNotEmpty()
                .allMatch(marker -> marker.error() > 0.25);
    }

    @Test
    void aStraightFrontIsRejectedAlthoughItMatchesWell() {
        assertThat(follow((east, north) -> 290 + 2 * Math.sin(north / 6), 0.5, 0.2, NONE, "a"))
                .isEmpty();
    }

    @Test
    void stillWaterAndNoiseGiveNoVectors() {
        assertThat(follow(Images::pattern, 0, 0, NONE, "a")).isEmpty();
        assertThat(follow((east, north) -> 290, 0, 0, uniform(0.3, 0), "a")).isEmpty();
    }
}
