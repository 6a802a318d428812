package io.seamark.current.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.flow.Flow;
import io.seamark.common.flow.WindDrift;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.gridding.Field;
import io.seamark.common.raster.Rasters;
import io.seamark.common.settings.Settings;
import io.seamark.current.CurrentSettings;
import io.seamark.current.Images;
import io.seamark.current.forcing.SuppliedFlow;
import io.seamark.current.image.Pairing;
import io.seamark.current.image.WaterImage;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the fit does with tides, wind, memory and altimetry, and what it says where the images cannot tell. */
class BackgroundTest {
    private static final Grid GRID = new Grid(Box.parse("179,-36,-179,-34.4"), 0.02, Projection.LATLON);

    private static FieldFit.Fitted fit(Known background, DoubleFunction<WaterImage> imageAtHours) {
        List<WaterImage> images = IntStream.rangeClosed(-8, 8)
                .mapToObj(i -> imageAtHours.apply(4.0 * i))
                .toList();
        return Known.fit(
                GRID,
                Images.NOON,
                images,
                background,
                new Pairing(2, 26, 2),
                CurrentSettings.from(Settings.defaults()).field());
    }

    private static Field everywhere(double value) {
        return Field.of(Field.coarse(GRID), place -> value);
    }

    private static Known supplied(double u, double v) {
        return new Known(
                Optional.empty(),
                Optional.of(new SuppliedFlow(Images.NOON, everywhere(u), everywhere(v), Optional.empty(), false)),
                WindDrift.NONE);
    }

    private static double miss(Flow flow, double u, double v) {
        return Rasters.median(IntStream.range(0, GRID.size())
                .mapToDouble(cell -> Math.hypot(flow.u()[cell] - u, flow.v()[cell] - v))
                .filter(Double::isFinite));
    }

    /** A front from west to east with nothing along it. */
    private static WaterImage front(double hours) {
        return Images.drifted(GRID, (east, north) -> 290 + 3 * Math.tanh(north / 40), 0, 0, hours, "a");
    }

    @Test
    void aTideOfAFifthOfAMetreASecondDoesNotBendTheField() {
        Flow flow = fit(Known.NONE, hours -> {
                    double tideKm = 1.4 * Math.sin(2 * Math.PI * hours / 12.42 + 1);
                    return Images.drifted(
                            GRID,
                            (east, north) -> Images.pattern(east - tideKm, north - tideKm / 2),
                            0.2,
                            0.1,
                            hours,
                            "a");
                })
                .field()
                .flow();
        assertThat(miss(flow, 0.2, 0.1)).isLessThan(0.01);
    }

    @Test
    void theWindsDriftIsInTheCurrentButNotInItsBalancedPart() {
        WindDrift gale = new WindDrift(IntStream.rangeClosed(-20, 12)
                .mapToObj(i -> new WindDrift.Wind(Images.NOON.plusSeconds(10_800L * i), everywhere(15), everywhere(0)))
                .toList());
        double[][] day = gale.displacements(GRID.position(50, 40), Images.NOON, new double[] {0, 86_400});
        double u = (day[0][1] - day[0][0]) / 86_400;
        double v = (day[1][1] - day[1][0]) / 86_400;
        assertThat(v)
                .as("Ekman's drift, to the left of the wind in the south")
                .isCloseTo(1.2 * 1.3e-3 * 225 / 1025 / 30 / 8.4e-5, within(0.005));

        CurrentField field = fit(
                        new Known(Optional.empty(), Optional.empty(), gale),
                        hours -> Images.drifted(GRID, Images::pattern, 0.2 + u, v, hours, "a"))
                .field();
        assertThat(miss(field.flow(), 0.2 + u, v)).isLessThan(0.01);
        assertThat(miss(field.balanced(), 0.2, 0)).isLessThan(0.03);
    }

    @Test
    void aFrontWithNothingAlongItGivesNoConfidentSpeed() {
        CurrentField field = fit(Known.NONE, BackgroundTest::front).field();
        assertThat(IntStream.range(35 * GRID.width(), 45 * GRID.width()).boxed())
                .allMatch(cell -> Float.isNaN(field.flow().u()[cell])
                        || (field.errorAlong()[cell] > 0.3 && field.errorAlong()[cell] > field.errorAcross()[cell]));
    }

    @Test
    void anEarlierFieldHoldsTheSpeedThatTheImagesNoLongerShow() {
        CurrentField seen = fit(Known.NONE, hours -> Images.drifted(GRID, Images::pattern, 0.5, 0, hours, "a"))
                .field();
        Flow flow = seen.flow();
        CurrentField yesterday = new CurrentField(
                new Flow(
                        GRID,
                        Images.NOON.minusSeconds(86_400),
                        flow.u(),
                        flow.v(),
                        flow.uChange(),
                        flow.vChange(),
                        flow.error()),
                seen.uWind(),
                seen.vWind(),
                seen.errorAlong(),
                seen.errorAcross());
        CurrentField today = fit(
                        new Known(Optional.of(yesterday), Optional.empty(), WindDrift.NONE), BackgroundTest::front)
                .field();
        assertThat(miss(today.flow(), 0.5, 0)).isLessThan(0.1);
        assertThat(Rasters.median(today.errorAlong().clone()))
                .isGreaterThan(2 * Rasters.median(seen.errorAlong().clone()));
    }

    @ParameterizedTest
    @CsvSource({"0.3,-0.1,1", "-0.3,0.1,0", "0.1,0.5,0", "0.9,-0.3,1"})
    void altimetryIsBelievedOnlyWhereItAgreesAndNeverOverrulesClearImages(double u, double v, double trust) {
        FieldFit.Fitted fitted =
                fit(supplied(u, v), hours -> Images.drifted(GRID, Images::pattern, 0.3, -0.1, hours, "a"));
        assertThat(fitted.suppliedTrust()).isEqualTo(trust);
        assertThat(miss(fitted.field().flow(), 0.3, -0.1)).isLessThan(0.01);
    }
}
