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
        assertThat(miss(flow, 0.2, 0.1)).isLessThan(0.015);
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
        assertThat(miss(field.flow(), 0.2 + u, v)).isLessThan(0.015);
        assertThat(miss(field.balanced(), 0.2, 0)).isLessThan(0.03);
    }

    @Test
    void aFrontWithNothingAlongItGivesNoConfidentSpeed() {
        CurrentField field = fit(Known.NONE, BackgroundTest::front).field();
        assertThat(IntStream.range(35 * GRID.width(), 45 * GRID.width())
                        .filter(cell -> !Float.isNaN(field.flow().u()[cell]))
                        .mapToObj(cell -> List.of(field.errorAlong()[cell], field.errorAcross()[cell]))
                        .filter(errors -> errors.get(0) < Math.max(0.3, errors.get(1)))
                        .limit(5))
                .isEmpty();
    }

    private static Known dayOld(FieldFit.Fitted fitted) {
        Memory memory = fitted.memory();
        return new Known(
                Optional.of(new Memory(
                        Images.NOON.minusSeconds(86_400), memory.u(), memory.v(), memory.error(), memory.typical())),
                Optional.empty(),
                WindDrift.NONE);
    }

    private static WaterImage cloud(double hours) {
        return Images.drifted(GRID, (east, north) -> Double.NaN, 0, 0, hours, "a");
    }

    private static FieldFit.Fitted seenAt(double u) {
        return fit(Known.NONE, hours -> Images.drifted(GRID, Images::pattern, u, 0, hours, "a"));
    }

    @Test
    void anEarlierFieldHoldsTheSpeedThatTheImagesNoLongerShow() {
        FieldFit.Fitted seen = seenAt(0.5);
        FieldFit.Fitted latest = seen;
        for (int day = 0; day < 3; day++) {
            latest = fit(dayOld(latest), BackgroundTest::front);
        }
        CurrentField today = latest.field();
        assertThat(miss(today.flow(), 0.5, 0)).isLessThan(0.25);
        assertThat(Rasters.median(today.errorAlong().clone()))
                .isGreaterThan(2 * Rasters.median(seen.field().errorAlong().clone()));
    }

    @Test
    void aJetOutlastsAWeekOfCloudWithAWiderError() {
        FieldFit.Fitted seen = seenAt(0.8);
        FieldFit.Fitted latest = seen;
        for (int day = 0; day < 7; day++) {
            latest = fit(dayOld(latest), BackgroundTest::cloud);
        }
        assertThat(miss(latest.field().flow(), 0.8, 0)).isLessThan(0.25);
        assertThat(Rasters.median(latest.field().flow().error().clone())).isGreaterThan(0.25);
        assertThat(latest.skill().wasTried()).isFalse();
    }

    @Test
    void underCloudAltimetryGivesTheField() {
        assertThat(miss(fit(supplied(0.3, -0.1), BackgroundTest::cloud).field().flow(), 0.3, -0.1))
                .isLessThan(0.08);
    }

    @Test
    void heldOutPassesGiveSkillToATrueFlowAndNoneToStillWater() {
        assertThat(seenAt(0.3).skill().overStillWater()).isGreaterThan(0.5);
        assertThat(seenAt(0).skill().overStillWater()).isCloseTo(0, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0.3,-0.1,1", "-0.3,0.1,0", "0.1,0.5,0", "0.9,-0.3,0"})
    void altimetryIsBelievedOnlyWhereItAgreesAndNeverOverrulesClearImages(double u, double v, double trust) {
        FieldFit.Fitted fitted =
                fit(supplied(u, v), hours -> Images.drifted(GRID, Images::pattern, 0.3, -0.1, hours, "a"));
        assertThat(fitted.suppliedTrust()).isCloseTo(trust, within(0.1));
        assertThat(miss(fitted.field().flow(), 0.3, -0.1)).isLessThan(0.01);
    }
}
