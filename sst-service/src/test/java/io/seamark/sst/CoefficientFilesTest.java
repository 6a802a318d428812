package io.seamark.sst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.seamark.sst.retrieval.CoefficientSet;
import io.seamark.sst.retrieval.Pixel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoefficientFilesTest {
    private static final double SLANT = 1 / Math.cos(Math.toRadians(30)) - 1;
    private static final String SET = """
            - platforms: [MTSAT-1R]
              source: a test
              depth: bulk
              mcsst:
                temperatures: C
                result: C
                day: {T11: 1, D: 2, constant: 0.5}
            """;

    @TempDir
    Path folder;

    private static Pixel mid(double sunElevation, double t4, double guess) {
        return new Pixel(290, 1.2, t4, SLANT, guess, sunElevation);
    }

    @ParameterizedTest
    @CsvSource({
        "NOAA-15, 40, 293.14",
        "NOAA-15, -40, 293.28",
        "NOAA-15, -10, 293.21",
        "NOAA-16, 40, 292.23",
        "NOAA-16, -40, 292.79",
        "NOAA 17, 40, 293.03",
        "NOAA-18, 40, 292.95",
        "noaa19, -40, 292.40",
        "Metop-A, 40, 293.41",
        "MetOp-B, 40, 292.94",
        "Meteosat-8, 40, 292.52",
        "Meteosat-9, 40, 292.18"
    })
    void theSetsGiveTheirCheckValues(String platform, double sun, double kelvin) {
        assertThat(new CoefficientFiles("").of(platform).kelvin(mid(sun, 291.3, 292.8)))
                .isCloseTo(kelvin, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "Himawari-8, 279.51, 293.25",
        "Himawari-9, 279.61, 294.02",
        "GOES-16, 279.30, 291.76",
        "GOES-17, 279.94, 293.04"
    })
    void theFourBandSetsGiveTheirCheckValues(String platform, double cold, double mid) {
        CoefficientSet set = new CoefficientFiles("").of(platform);
        assertThat(set.kelvin(new Pixel(275, 0.8, Double.NaN, SLANT, 276, 40, 1.8, 0)))
                .isCloseTo(cold, within(0.01));
        assertThat(set.kelvin(new Pixel(290.3, 1.5, Double.NaN, SLANT, 292.8, 40, 2.3, 0.3)))
                .isCloseTo(mid, within(0.01));
    }

    /** Real clear sea of about 4 C. */
    @ParameterizedTest
    @CsvSource({"2.3, NaN", "NaN, 0.4", "NaN, NaN"})
    void withFewerBandsHimawariReadsAlike(double below8, double below112) {
        CoefficientSet set = new CoefficientFiles("").of("Himawari-8");
        assertThat(set.kelvin(new Pixel(272.5, 2.9, Double.NaN, 0.55, 277, 30, below8, below112)))
                .isCloseTo(set.kelvin(new Pixel(272.5, 2.9, Double.NaN, 0.55, 277, 30, 2.3, 0.4)), within(0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "NOAA-15, 276.02, 276.74",
        "NOAA-16, 275.80, 276.55",
        "NOAA-17, 276.02, 276.97",
        "NOAA-18, 275.78, 276.81",
        "NOAA-19, 275.70, 276.70",
        "MetOp-A, 275.98, 276.94"
    })
    void inColdWaterTheArcticSetsTakeOver(String platform, double day, double night) {
        CoefficientSet set = new CoefficientFiles("").of(platform);
        assertThat(set.kelvin(new Pixel(275, 0.4, 275.4, SLANT, 276, 40))).isCloseTo(day, within(0.01));
        assertThat(set.kelvin(new Pixel(275, 0.4, 275.4, SLANT, 276, -40))).isCloseTo(night, within(0.01));
        assertThat(set.kelvin(new Pixel(270.7, 0.3, 270.5, SLANT, 271.4, 40))).isCloseTo(271.4, within(0.25));
    }

    @Test
    void nlsstDoesWithoutAFirstGuessOrThe4umChannel() {
        CoefficientSet set = new CoefficientFiles("").of("NOAA-15");
        assertThat(set.kelvin(mid(-40, Double.NaN, 292.8))).isCloseTo(293.14, within(0.01));
        assertThat(set.kelvin(mid(40, 291.3, Double.NaN))).isCloseTo(set.kelvin(mid(40, 291.3, 293.66)), within(0.001));
    }

    @Test
    void aBorrowedSetIsProvisionalUntilTheStationHasItsOwn() throws Exception {
        assertThat(new CoefficientFiles("").of("MTSAT-1R").provisional()).isTrue();
        Files.write(
                folder.resolve("own.YAML"), ("\uFEFF" + SET.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
        CoefficientSet own = new CoefficientFiles(folder.toString()).of("MTSAT-1R");
        assertThat(own.provisional()).isFalse();
        assertThat(own.kelvin(mid(40, 291.3, 292.8))).isCloseTo(292.9, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "temperatures: C|temperatures: K|check its signs and units",
                "D: 2|Q: 2|is no term",
                "depth|dept|unknown key 'dept'",
                "0.5|0,5|decimal point",
                "D: 2|G*D: 0.1|cannot use G"
            })
    void aMistakeIsNamedWithItsFileAndLine(String right, String wrong, String cause) throws Exception {
        Path file = Files.writeString(folder.resolve("own.yaml"), SET.replace(right, wrong));
        assertThatThrownBy(() -> new CoefficientFiles(file.toString()))
                .hasMessageContainingAll("own.yaml, line", cause);
    }
}
