package io.seamark.common.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.CutShortException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On files that netCDF-C and HDF5 wrote, by scripts/make_netcdf_samples.py. */
class NetcdfReaderTest {
    private static final Path ROOT = Path.of(System.getProperty("seamark.root"));
    private static final Map<String, Integer> LAYOUTS =
            Map.of("cdf1", 2, "cdf2", 2, "cdf5", 2, "netcdf4", 3, "hdf5-earliest", 9, "hdf5-latest", 9);

    static List<String> kinds() {
        return LAYOUTS.keySet().stream().sorted().toList();
    }

    private static byte[] sample(String kind) throws IOException {
        return Files.readAllBytes(ROOT.resolve("common/netcdf/src/test/resources/netcdf/" + kind + ".nc"));
    }

    private static void assertRamps(NetcdfReader file, String kind, int... shape) {
        assertThat(file.attributes().text("platform")).contains("Метеор-М");
        assertThat(file.get("lat").doubles()).startsWith(10.25, 10.75);
        Random random = new Random(1);
        assertThat(file.variables().stream().filter(variable -> variable.name().startsWith("sst")))
                .hasSizeGreaterThanOrEqualTo(LAYOUTS.get(kind))
                .allSatisfy(sst -> {
                    assertThat(sst.dimensions()).containsExactly("time", "lat", "lon");
                    assertThat(sst.shape()).isEqualTo(shape);
                    assertRamp(sst, new Block(new int[3], shape));
                    for (int trial = 0; trial < 10; trial++) {
                        Block part = new Block(
                                Arrays.stream(shape).map(random::nextInt).toArray(), new int[3]);
                        Arrays.setAll(part.shape(), axis -> 1 + random.nextInt(shape[axis] - part.origin()[axis]));
                        assertRamp(sst, part);
                    }
                });
    }

    private static void assertRamp(NetcdfVariable sst, Block part) {
        int[] from = part.origin();
        int columns = part.shape()[2];
        int rows = part.shape()[1];
        float[] expected = new float[part.shape()[0] * rows * columns];
        for (int i = 0; i < expected.length; i++) {
            int count = 7 * (from[0] + i / columns / rows) + 3 * (from[1] + i / columns % rows) + from[2] + i % columns;
            expected[i] = count == 0 ? Float.NaN : (float) (count % 3000 * 0.01);
        }
        assertThat(Arrays.mismatch(sst.floats(from, part.shape()), expected))
                .as(sst.name())
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyLayoutGivesTheSameValuesWholeAndInParts(String kind) throws IOException {
        assertRamps(NetcdfReader.open(sample(kind)), kind, 2, 4, 6);
    }

    @Test
    void soDoIndexesAndHeapsOfSeveralLevelsAndPages(@TempDir Path folder) throws Exception {
        assumeTrue(
                Files.exists(Path.of("/usr/lib/python3/dist-packages/netCDF4"))
                                && Files.exists(Path.of("/usr/lib/python3/dist-packages/h5py"))
                        || System.getenv("REQUIRE_OUTSIDE_TOOLS") != null,
                "netCDF4 and h5py are not installed");
        String script = ROOT.resolve("scripts/make_netcdf_samples.py").toString();
        assertThat(new ProcessBuilder("/usr/bin/python3", script, folder.toString(), "--large")
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        for (String kind : kinds()) {
            try (NetcdfReader file = NetcdfReader.open(folder.resolve(kind + ".nc"))) {
                assertRamps(file, kind, 30, 60, 80);
                if (kind.equals("netcdf4")) {
                    assertThat(file.attributes().number("number399", 0)).isEqualTo(399);
                    assertThat(file.attributes().number("list399", 0)).isEqualTo(399);
                } else if (kind.startsWith("hdf5")) {
                    assertThat(file.get("extra399").doubles()).containsExactly(399);
                }
            }
        }
    }

    @Test
    void groupsTextsUnsignedTypesAndWhatWasNeverWritten() throws IOException {
        NetcdfReader file = NetcdfReader.open(sample("netcdf4"));
        assertThat(file.get("sst_in_group").group()).isEqualTo("inner");
        assertThat(file.attributes().text("sensor")).contains("MSU-MR");
        assertThat(file.attributes().text("history")).contains("h".repeat(5000));
        assertThat(file.attributes().number("number8", 0)).isEqualTo(8);
        assertThat(file.get("unsigned").doubles()).containsExactly(200);
        assertThat(file.get("name").dimensions()).containsExactly("lat");
        assertThat(file.get("name").floats()).containsOnly(40_000);
        assertThat(file.get("unwritten").floats()).hasSize(48).containsOnly(Float.NaN);
        assertThatThrownBy(() -> file.get("pairs").floats()).hasMessageContaining("must hold numbers");
    }

    @Test
    void anotherCompressionIsNamedAndSpoilsOnlyItsOwnVariable() throws IOException {
        NetcdfReader file = NetcdfReader.open(sample("hdf5-latest"));
        assertThatThrownBy(() -> file.get("lzf").floats())
                .hasMessageContainingAll("'lzf' is compressed with LZF", "nccopy");
        assertThat(file.get("sst").floats()).hasSize(48);
    }

    @Test
    void aChangedLetterInTheHeaderFailsItsChecksum() throws IOException {
        byte[] changed = new String(sample("hdf5-latest"), ISO_8859_1)
                .replace("scale_factor", "scale_fector")
                .getBytes(ISO_8859_1);
        assertThatThrownBy(() -> NetcdfReader.open(changed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fails its checksum");
    }

    @Test
    void aClassicFileThatWasWrittenToAPipeHasItsRecordsCounted() throws IOException {
        assertRamps(
                NetcdfReader.open(ByteBuffer.wrap(sample("cdf1")).putInt(4, -1).array()), "cdf1", 2, 4, 6);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aFileCutAnywhereIsKnownToBeCutShort(String kind) throws IOException {
        byte[] whole = sample(kind);
        for (int length = 9; length < whole.length; length += 1 + length / 50) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> NetcdfReader.open(cut)).isInstanceOf(CutShortException.class);
        }
    }
}
