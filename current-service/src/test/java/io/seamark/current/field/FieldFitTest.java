package io.seamark.current.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Projection;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import io.seamark.common.settings.Settings;
import io.seamark.current.CurrentSettings;
import io.seamark.current.Images;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldFitTest {
    private static final Grid GRID = new Grid(Box.parse("179,-36,-179,-34.4"), 0.02, Projection.LATLON);
    private static final FieldSettings SETTINGS =
            CurrentSettings.from(Settings.defaults()).field();

    private static Flow fit(Grid grid, FieldSettings settings, IntFunction<WaterImage> imageAtHours) {
        return Known.fit(
                        grid,
                        Images.NOON,
                        IntStream.rangeClosed(-3, 3)
                                .mapToObj(i -> imageAtHours.apply(4 * i))
                                .toList(),
                        Known.NONE,
                        new Pairing(2, 15, 2),
                        settings)
                .field()
                .flow();
    }

    private static double error(Flow flow, double u, double v, double quantile) {
        float[] errors = new float[flow.u().length];
        for (int cell = 0; cell < errors.length; cell++) {
            errors[cell] = (float) Math.hypot(flow.u()[cell] - u, flow.v()[cell] - v);
        }
        return Rasters.quantile(errors, quantile);
    }

    @Test
    void tilesJoinWithoutASeam() {
        Grid wide = new Grid(Box.parse("176,-35.5,-176,-34.5"), 0.02, Projection.MERCATOR);
        FieldSettings fine = new FieldSettings(10, 1, 0.2);
        assertThat(Tile.covering(wide, fine.knotKm())).hasSize(2);
        Flow flow = fit(wide, fine, hours -> Images.drifted(wide, Images::pattern, 0.4, -0.2, hours, "a"));
        assertThat(LandMask.seaCoverage(wide, flow.u())).isGreaterThan(0.9);
        assertThat(error(flow, 0.4, -0.2, 0.9)).isLessThan(0.1);
    }

    private static double jetSpeed(double northKm) {
        return 2 * Math.exp(-northKm * northKm / (2 * 35 * 35));
    }

    /** Patterns that each live about two days, sheared by a jet along a front, with a third of the sky cloudy. */
    private static double jet(double east, double north, double hours, double stepK) {
        double kelvin = 290 + stepK / 2 * Math.tanh(north / 30);
        for (long generation = Math.round(hours / 24) - 2; generation <= Math.round(hours / 24) + 2; generation++) {
            double age = hours - 24 * generation;
            kelvin += Math.exp(-age * age / (2 * 20 * 20))
                    * (Images.pattern(east - 3.6 * jetSpeed(north) * age + 913 * generation, north) - 290)
                    * 0.6;
        }
        return Images.pattern(east / 5 + 31 * hours, north / 5) > 290.35 ? Double.NaN : kelvin;
    }

    private static Flow fitOfJet(Grid grid, int passesADay, double northwardStepK) {
        List<WaterImage> images = IntStream.range(0, 6 * passesADay)
                .mapToDouble(pass -> 24.0 * pass / passesADay - 106 + 1.7 * (pass % 2))
                .mapToObj(hours -> Images.drifted(
                        grid, (east, north) -> jet(east, north, hours, northwardStepK), 0, 0, hours, "a"))
                .toList();
        return Known.fit(grid, Images.NOON, images, Known.NONE, new Pairing(2, 26, 2), SETTINGS)
                .field()
                .flow();
    }

    private static double onAxis(float[] map) {
        return Rasters.median(Arrays.copyOfRange(map, 75 * 250, 76 * 250));
    }

    @Test
    void aJetThatRunsAgainstItsFrontsThermalWindIsFoundWithinItsError() {
        Flow flow = fitOfJet(new Grid(Box.parse("177.5,-37,-177.5,-34"), 0.02, Projection.LATLON), 3, -4);
        assertThat(onAxis(flow.u())).isGreaterThan(1).isCloseTo(2, within(2 * onAxis(flow.error())));
    }

    @ParameterizedTest
    @CsvSource({"'150,34,155,37',4,-4", "'177.5,-37,-177.5,-34',3,4"})
    void findsAJetOfTwoMetresASecondFromAFewPassesADay(String box, int passesADay, double northwardStepK) {
        Grid grid = new Grid(Box.parse(box), 0.02, Projection.LATLON);
        Flow flow = fitOfJet(grid, passesADay, northwardStepK);
        double error = IntStream.range(0, grid.size())
                .mapToDouble(cell -> Math.hypot(
                        flow.u()[cell] - jetSpeed((cell / 250 - 75) * grid.cellHeightM(75) / 1000), flow.v()[cell]))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(0.12);
        assertThat(LandMask.seaCoverage(grid, flow.u())).isGreaterThan(0.95);
        assertThat(onAxis(flow.u())).isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1", "0"})
    void bunchesOfPassesAtOnePhaseOfTheTideShowAJetAndNoTide(double strength) {
        Grid grid = new Grid(Box.parse("150,34,153,37"), 0.02, Projection.LATLON);
        List<WaterImage> images = IntStream.range(0, 8)
                .mapToDouble(pass -> 12.4 * Math.floorDiv(pass, 2) - 19 + 0.8 * (pass % 2))
                // Nothing lasts from one bunch to the next.
                .mapToObj(hours -> Images.drifted(
                        grid,
                        (east, north) -> Images.pattern(
                                east
                                        - 3.6
                                                * strength
                                                * jetSpeed(north)
                                                / 2
                                                * (hours + 19 - 12.4 * Math.rint((hours + 19) / 12.4)),
                                north + 713 * Math.rint((hours + 19) / 12.4)),
                        0,
                        0,
                        hours,
                        "a"))
                .toList();
        FieldFit.Fitted fitted =
                Known.fit(grid, Images.NOON, images, Known.NONE, new Pairing(2, 26, 2), new FieldSettings(15, 1, 10));
        float[] u = fitted.field().flow().u();
        assertThat(Rasters.median(Arrays.copyOfRange(u, 75 * 150, 76 * 150))).isCloseTo(strength, within(0.25));
        assertThat(Math.hypot(
                        Rasters.median(fitted.tide().uCos()),
                        Rasters.median(fitted.tide().uSin())))
                .isLessThan(0.03);
    }

    @Test
    void aMisplacedSatelliteMakesNoCurrent() {
        Flow flow = fit(
                GRID,
                SETTINGS,
                hours -> Images.drifted(
                        GRID,
                        (east, north) -> Images.pattern(east - (hours % 12 == 8 || hours == -4 ? 3 : 0), north),
                        0,
                        0,
                        hours,
                        "a"));
        assertThat(error(flow, 0, 0, 0.5)).isLessThan(0.03);
    }

    @Test
    void aFewNoisyPassesOfALargeMapLeaveItEmpty() {
        Grid grid = new Grid(Box.parse("150,30,156,35"), 0.02, Projection.LATLON);
        Random noise = new Random(1);
        List<WaterImage> images = Stream.of(-8, 0, 8)
                .map(hours -> Images.drifted(grid, (east, north) -> 290 + 0.5 * noise.nextGaussian(), 0, 0, hours, "a"))
                .toList();
        Flow flow = Known.fit(grid, Images.NOON, images, Known.NONE, new Pairing(2, 26, 2), SETTINGS)
                .field()
                .flow();
        assertThat(LandMask.seaCoverage(grid, flow.u())).isZero();
    }

    @Test
    void noiseLeavesTheFieldEmpty() {
        assertThat(fit(GRID, SETTINGS, hours -> Images.drifted(GRID, (east, north) -> 290, 0, 0, hours, "a"))
                        .u())
                .containsOnly(Float.NaN);
    }

    @Test
    void waterThatHeadsForAFoggyCoastTurnsAlongIt() {
        Grid portugal = new Grid(Box.parse("-10.6,39.8,-8.4,41.4"), 0.02, Projection.LATLON);
        boolean[] land = LandMask.on(portugal);
        Flow flow = fit(
                portugal,
                new FieldSettings(SETTINGS.knotKm(), 1, 10),
                hours -> Images.drifted(
                        portugal,
                        (east, north) -> east + 0.36 * hours > 25 ? Double.NaN : Images.pattern(east, north),
                        0.1,
                        -0.3,
                        hours,
                        "a"));
        // The shore here runs toward 12 degrees east of north, so the water offshore nears it at 0.16 m/s.
        double across = IntStream.range(1, land.length)
                .filter(cell -> land[cell] && !Float.isNaN(flow.u()[cell - 1]))
                .mapToDouble(cell -> 0.98 * flow.u()[cell - 1] - 0.21 * flow.v()[cell - 1])
                .average()
                .orElseThrow();
        assertThat(Math.abs(across)).isLessThan(0.05);
    }

    @Test
    void noiseThatWasInterpolatedOntoAFinerGridMakesNoFastWater() {
        Flow flow = fit(GRID, SETTINGS, hours -> {
            Random random = new Random(hours);
            float[] pixels = new float[40 * 40];
            IntStream.range(0, pixels.length).forEach(pixel -> pixels[pixel] = (float) (0.3 * random.nextGaussian()));
            return Images.drifted(
                    GRID,
                    (east, north) -> 290 + Sampling.bilinear(pixels, 40, 20 + east / 7, 20 + north / 7),
                    0,
                    0,
                    hours,
                    "a");
        });
        assertThat(IntStream.range(0, GRID.size()).filter(cell -> Math.hypot(flow.u()[cell], flow.v()[cell]) > 0.1))
                .isEmpty();
    }

    @Test
    void theBandedSolverAndItsInverseAgreeWithTheirDefinitions() {
        Random random = new Random(1);
        BandMatrix matrix = new BandMatrix(30, 5);
        for (int row = 0; row < 30; row++) {
            for (int column = Math.max(0, row - 5); column <= row; column++) {
                matrix.add(row, column, row == column ? 12 : random.nextGaussian());
            }
        }
        BandMatrix factor = new BandMatrix(30, 5).add(matrix, 1).factorised();
        double[] unit = new double[30];
        unit[11] = 1;
        double[] solution = factor.solve(unit);
        assertThat(matrix.times(solution)).containsExactly(unit, within(1e-12));
        IntStream.rangeClosed(6, 16)
                .forEach(row -> assertThat(factor.inverse().get(row, 11)).isCloseTo(solution[row], within(1e-12)));
    }
}
