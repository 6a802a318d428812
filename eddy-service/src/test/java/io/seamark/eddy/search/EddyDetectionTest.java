package io.seamark.eddy.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Projection;
import io.seamark.common.pass.Marker;
import io.seamark.common.settings.Settings;
import io.seamark.eddy.EddySettings;
import io.seamark.eddy.level.Drop;
import io.seamark.eddy.level.Eddy;
import io.seamark.eddy.level.Rotation;
import io.seamark.eddy.orientation.DominantOrientations;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EddyDetectionTest {
    private static final Grid GRID = new Grid(Box.parse("178.5,-36.2,-178.5,-33.8"), 0.02, Projection.LATLON);
    private static final Position CENTRE = new Position(180.03, -35.04);
    private static final EddySettings SETTINGS = EddySettings.from(Settings.defaults());
    private static final double RADIUS_KM = 40;

    private static float[] map(DoubleBinaryOperator ofKilometres) {
        float[] values = new float[GRID.size()];
        for (int cell = 0; cell < values.length; cell++) {
            Position place = GRID.position(cell % GRID.width(), cell / GRID.width());
            values[cell] = (float) ofKilometres.applyAsDouble(CENTRE.eastM(place) / 1000, CENTRE.northM(place) / 1000);
        }
        return values;
    }

    private static EddyDetection detection(DoubleBinaryOperator kelvin) {
        Random noise = new Random(1);
        float[] sst = map((x, y) -> kelvin.applyAsDouble(x, y) + 0.03 * noise.nextGaussian());
        return new EddyDetection(GRID, sst, DominantOrientations.of(GRID, sst, SETTINGS.windowKm()), SETTINGS.search());
    }

    private static DoubleBinaryOperator coldCore(double stretch) {
        return (x, y) -> 290 + Math.tanh((Math.hypot(x / stretch, y * stretch) - RADIUS_KM) / 15);
    }

    private static double bell(double x, double y) {
        return Math.exp((1 - (x * x + y * y) / (RADIUS_KM * RADIUS_KM)) / 2);
    }

    private static Flow vortex(double speed) {
        return new Flow(
                GRID,
                Instant.EPOCH,
                map((x, y) -> -speed * y / RADIUS_KM * bell(x, y)),
                map((x, y) -> speed * x / RADIUS_KM * bell(x, y)),
                map((x, y) -> 0),
                map((x, y) -> 0),
                map((x, y) -> 0.03));
    }

    private static float[] stream(double speed) {
        return map((x, y) -> -1000 * speed * RADIUS_KM * bell(x, y));
    }

    @Test
    void isothermsRunAcrossTheGradient() {
        DominantOrientations orientations =
                DominantOrientations.of(GRID, map((x, y) -> 290 + 0.03 * (y * Math.cos(0.5) - x * Math.sin(0.5))), 6);
        int cell = 58 * GRID.width() + 76;
        assertThat(orientations.angle(cell)).isCloseTo(0.5, within(0.01));
        assertThat(orientations.significance(cell)).isGreaterThan(0.98);
        assertThat(orientations.frontStrength()[cell]).isCloseTo(0.03f, within(0.001f));
    }

    @Test
    void orientationsAloneOutlineAnEllipticCore() {
        assertThat(detection(coldCore(1.2)).fromOrientations()).singleElement().satisfies(core -> {
            assertThat(core.outline().centre().distanceM(CENTRE)).isLessThan(2000);
            assertThat(core.outline().radiusM()).isCloseTo(1000 * RADIUS_KM, within(7000.0));
            assertThat(core.outline().axisRatio()).isCloseTo(1.44, within(0.15));
            assertThat(core.anomalyKelvin()).isLessThan(-1);
        });
    }

    @Test
    void aFrontAFilamentAndNoiseAreNoEddies() {
        assertThat(detection((x, y) -> 290 + Math.tanh((y + 15 * Math.sin(x / 30)) / 15))
                        .fromOrientations())
                .isEmpty();
        assertThat(detection(coldCore(2)).fromOrientations()).isEmpty();
        assertThat(detection((x, y) -> 290).fromOrientations()).isEmpty();
    }

    @Test
    void aRingInWaterThatIsKnownToBeStillIsNoEddy() {
        assertThat(detection(coldCore(1)).fromBoth(vortex(0), stream(0))).isEmpty();
        assertThat(detection(coldCore(1)).fromBoth(vortex(0.4), stream(0.4)))
                .singleElement()
                .extracting(Core::evidence)
                .isEqualTo(Set.of(Evidence.values()));
    }

    @ParameterizedTest
    @CsvSource({"0.5,ANTICYCLONIC", "-0.5,CYCLONIC"})
    void theFlowAloneGivesCentreRadiusRotationAndTheProfileGivesTheDrop(double speed, Rotation inTheSouth) {
        Flow flow = vortex(speed);
        Core core = detection((x, y) -> 290).fromFlow(flow, stream(speed)).get(0);
        List<Marker> markers = IntStream.range(0, GRID.size())
                .filter(cell -> cell % 13 == 0)
                .mapToObj(cell -> new Marker(
                        GRID.position(cell % GRID.width(), cell / GRID.width()),
                        flow.u()[cell],
                        flow.v()[cell] + 0.1,
                        0.05,
                        0.04,
                        Instant.EPOCH,
                        Instant.EPOCH,
                        1))
                .toList();
        Eddy eddy = Eddy.measure(core, markers, flow, map((x, y) -> 0.1 * bell(x, y)));
        double rise = (Earth.coriolis(CENTRE.lat()) * speed * 1000 * RADIUS_KM * (Math.exp(0.5) - 1)
                        + speed * speed * (Math.E - 1) / 2)
                / Earth.GRAVITY_M_S2;

        assertThat(core.outline().centre().distanceM(CENTRE)).isLessThan(300);
        assertThat(eddy.radiusM()).isCloseTo(1000 * RADIUS_KM, within(2000.0));
        assertThat(eddy.rotation()).isEqualTo(inTheSouth);
        assertThat(eddy.drop().orElseThrow().method()).isEqualTo(Drop.Method.PROFILE);
        assertThat(eddy.drop().orElseThrow().metres() / -rise).isCloseTo(1, within(0.1));

        Drop withoutVectors = Eddy.measure(core, List.of(), flow, map((x, y) -> 0.1 * bell(x, y)))
                .drop()
                .orElseThrow();
        assertThat(withoutVectors.method()).isEqualTo(Drop.Method.FIELD);
        assertThat(withoutVectors.metres()).isCloseTo(0.065, within(0.006));
    }
}
