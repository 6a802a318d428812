package io.seamark.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.common.scratch.Scratch;
import io.seamark.common.testing.Outside;
import io.seamark.current.forcing.SuppliedFlow;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.netcdf.OceanFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seas that are not the demo's simulation, scored by the judge of the benchmarks. */
@Tag("long")
class HardSeasIT {
    @TempDir
    Path out;

    private Region process(String sea, double resolution, String... folders) throws IOException {
        String box = Files.readString(Outside.shared("data/" + sea + "/bbox.txt"));
        return process(sea, Box.parse(box.strip()), resolution, folders);
    }

    private Region process(String sea, Box box, double resolution, String... folders) {
        Path data = Outside.shared("data/" + sea);
        Region region = new Region("r", new Grid(box, resolution, Projection.LATLON));
        Cli.process(
                        region,
                        out,
                        Arrays.stream(folders)
                                .map(folder -> folder.startsWith("--") ? folder : data.resolve(folder))
                                .toArray())
                .succeeded();
        return region;
    }

    private JsonNode judge(String how, String sea) throws Exception {
        return score(sea, Outside.ROOT.resolve("benchmarks/accuracy/judge.py"), how);
    }

    private JsonNode atSea(String sea) throws Exception {
        return score(sea, Outside.ROOT.resolve("benchmarks/accuracy/at_sea.py"));
    }

    private JsonNode score(String sea, Object... script) throws Exception {
        Outside.needs(Outside.PYTHON, "-c", "import netCDF4, scipy");
        String printed = Outside.run(Stream.of(
                        List.of(Outside.PYTHON, "-B"),
                        List.of(script),
                        List.of(Outside.shared("data/" + sea), out.resolve("r")))
                .flatMap(List::stream)
                .toArray());
        System.out.println(sea + " " + printed.replaceAll("\\s+", " "));
        return new ObjectMapper().readTree(printed);
    }

    private static void assertHonest(JsonNode figures) {
        assertHonest(figures, List.of("field", "vectors"));
    }

    private static void assertHonest(JsonNode figures, List<String> products) {
        for (String product : products) {
            assertThat(figures.get(product).get("within_stated_error").asDouble())
                    .as(product)
                    .isBetween(0.55, 0.85);
            assertThat(figures.get(product).get("confidently_wrong").asDouble())
                    .as(product)
                    .isLessThanOrEqualTo(0.03);
        }
        assertThat(figures.at("/field/coverage").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void theRealGulfStreamRunsFastAndForwardOrSaysThatItMay() throws Exception {
        process("gulf-stream", 0.02, "passes");
        JsonNode stream = judge("stream", "gulf-stream").get("stream");
        assertThat(stream.get("coverage").asDouble()).isGreaterThan(0.6);
        assertThat(stream.get("along_m_s").asDouble()).isGreaterThan(0.9);
        assertThat(stream.get("worst_day_m_s").asDouble()).isGreaterThan(0.5);
        assertThat(stream.get("reversed").asDouble()).isLessThanOrEqualTo(0.02);
        assertThat(stream.get("confidently_slow").asDouble()).isLessThanOrEqualTo(0.05);
        assertThat(atSea("gulf-stream").get("wall"))
                .filteredOn(day -> day.get("seen").asDouble() > 0.8)
                .hasSizeGreaterThan(3)
                .allSatisfy(day -> assertThat(day.get("near").asDouble())
                        .as(day.toString())
                        .isGreaterThan(0.75));
    }

    @Test
    void inASmallBoxTheGulfStreamOutlastsTheCloud() throws Exception {
        Region region = process("gulf-stream", Box.parse("-76.5,34.5,-72.5,38"), 0.02, "passes");
        JsonNode stream = judge("stream", "gulf-stream").get("stream");
        assertThat(stream.get("reversed").asDouble()).isLessThanOrEqualTo(0.02);
        assertThat(stream.get("confidently_slow").asDouble()).isLessThanOrEqualTo(0.05);
        Item last = Stored.items(out, region, Product.CURRENT_FIELD).get(8);
        Flow flow = FlowFile.read(last, Stored.data(out, last));
        Grid grid = region.grid();
        int cell = (int) grid.row(35) * grid.width() + (int) grid.column(-75);
        assertThat(Math.hypot(flow.u()[cell], flow.v()[cell])).isBetween(0.6, 2.5);
    }

    @ParameterizedTest
    @CsvSource({
        "23, '-78.86,33.7,-72.2,39.02'",
        "24, '-78.86,33.7,-72.2,39.02'",
        "25, '-76.5,34.5,-72.5,38'",
        "27, '-78.86,33.7,-72.2,39.02'",
        "28, '-76.5,34.5,-72.5,38'"
    })
    void fromALaterFirstDayTheGulfStreamIsNeitherReversedNorConfidentlySlow(int day, String box) throws Exception {
        try (Stream<Path> passes = Files.list(Outside.shared("data/gulf-stream/passes"))) {
            process(
                    "gulf-stream",
                    Box.parse(box),
                    0.02,
                    passes.filter(pass ->
                                    pass.getFileName().toString().split("_")[2].compareTo("202604" + day) >= 0)
                            .map(pass -> "passes/" + pass.getFileName())
                            .toArray(String[]::new));
        }
        JsonNode stream = judge("stream", "gulf-stream").get("stream");
        assertThat(stream.get("coverage").asDouble()).isGreaterThan(0.2);
        assertThat(stream.get("reversed").asDouble()).isLessThanOrEqualTo(0.02);
        assertThat(stream.get("confidently_slow").asDouble()).isLessThanOrEqualTo(0.05);
    }

    @Test
    void aFaintSeaGetsAFieldThatBeatsStillWaterOnEveryDay() throws Exception {
        Region region = process("algeria", 0.02, "passes");
        JsonNode figures = judge("currents", "algeria");
        assertHonest(figures, List.of("field"));
        assertThat(figures.at("/vectors/count").asInt())
                .as("its patterns are too faint for vectors")
                .isZero();
        assertThat(figures.at("/field/relative_error").asDouble()).isBetween(0.0, 0.8);
        assertThat(figures.at("/worst_day/relative_error").asDouble(Double.NaN)).isLessThan(1);
        assertThat(Stored.items(out, region, Product.CURRENT_FIELD))
                .allSatisfy(field -> assertThat(field.figures()).containsKey(FlowFile.SKILL_FIGURE));
    }

    @ParameterizedTest
    @CsvSource({"0.02,0.54", "0.06,0.56"})
    void anotherTeamsModelGetsHonestErrorsOnAnyGrid(double resolution, double relativeError) throws Exception {
        process("otranto", resolution, "three-hourly");
        JsonNode figures = judge("currents", "otranto");
        assertHonest(figures);
        assertThat(figures.at("/field/relative_error").asDouble()).isLessThan(relativeError);
        assertThat(figures.at("/fast_water/confidently_wrong").asDouble(1)).isLessThanOrEqualTo(0.05);
        assertThat(figures.at("/fast_vectors/confidently_wrong").asDouble(1)).isLessThanOrEqualTo(0.05);
    }

    /** Without noise the fit is very sure of patterns that lag behind the water. The vectors stay too sure, but no more so. */
    @Test
    void manyCleanPassesDoNotHideTheNarrowJetInshore() throws Exception {
        process("otranto", 0.02, "hourly");
        JsonNode figures = judge("currents", "otranto");
        assertHonest(figures, List.of("field"));
        assertThat(figures.at("/fast_water/confidently_wrong").asDouble(1)).isLessThanOrEqualTo(0.06);
        assertThat(figures.at("/vectors/confidently_wrong").asDouble(1)).isLessThanOrEqualTo(0.07);
    }

    @Test
    void theCoastalJetIsFoundAndItsDriftersSayWhatTheJudgeSays(@TempDir Path scratch) throws Exception {
        Region region = process("coast", 0.02, "passes", "ancillary", "--ancillary", "altimetry");
        JsonNode figures = judge("currents", "coast");
        assertHonest(figures);
        assertThat(figures.at("/field/relative_error").asDouble()).isLessThan(0.27);
        assertThat(figures.at("/fast_water/speed_ratio").asDouble()).isGreaterThan(0.88);

        JsonNode atSea = atSea("coast");
        assertThat(List.of("nowcast", "forecast", "drift"))
                .allSatisfy(product ->
                        assertThat(atSea.get(product).get("within").asDouble()).isBetween(0.55, 0.85));
        assertThat(atSea.findValues("coverage")).hasSize(2).allMatch(share -> share.asDouble() > 0.999);
        assertThat(atSea.at("/nowcast/rms").asDouble()).isBetween(0.0, 0.3);
        assertThat(atSea.at("/fronts/true").asDouble()).isGreaterThan(0.9);
        assertThat(atSea.at("/drift/share").asDouble()).isBetween(0.0, 0.27);
        Item field = Stored.items(out, region, Product.CURRENT_FIELD).get(8);
        assertThat(field.notes()).contains("the wind's drift was allowed for", "altimetry of 2025-10-11 was used");
        assertThat(GridFile.read(Stored.data(out, field), FlowFile.ABSOLUTE_SEA_LEVEL))
                .hasSize(region.grid().size());

        // Places alone, on the days that the judge scores.
        Path places = Files.write(
                scratch.resolve("places.csv"),
                Files.readAllLines(Outside.shared("data/coast/drifters.csv")).stream()
                        .filter(line -> line.startsWith("id") || line.matches(".*2025-10-(0[5-9]|1[0-4]).*"))
                        .map(line -> String.join(",", Arrays.copyOf(line.split(","), 4)))
                        .toList());
        Cli.run(
                        "validate",
                        "--products",
                        out,
                        "--out",
                        scratch.resolve("report"),
                        places,
                        Outside.shared("data/coast/altimetry"))
                .succeeded();
        List<String> rows = Files.readAllLines(scratch.resolve("report/current-statistics.csv"));
        System.out.println(String.join("\n", rows));
        Map.of("current-field", "field", "currents", "vectors").forEach((product, judged) -> {
            String[] row = rows.stream()
                    .filter(line -> line.startsWith(product + ",drift,all"))
                    .findFirst()
                    .orElseThrow()
                    .split(",");
            // Drifters sample few places, and their velocities have an error of their own.
            assertThat(Double.parseDouble(row[6]))
                    .isCloseTo(figures.get(judged).get("relative_error").asDouble(), within(0.08));
            assertThat(Double.parseDouble(row[7]))
                    .isCloseTo(figures.get(judged).get("speed_ratio").asDouble(), within(0.05));
            assertThat(Double.parseDouble(row[8]))
                    .isCloseTo(figures.get(judged).get("within_stated_error").asDouble(), within(0.12));
        });
        assertThat(rows)
                .noneMatch(row -> row.contains(",measured,"))
                .anyMatch(row -> row.startsWith("eddies,used altimetry at its scale,all,m,"));
        assertThat(scratch.resolve("report/current-field-speed.png")).isNotEmptyFile();
    }

    @Test
    void realAltimetryIsReadAndItsCurrentsAreThoseOfItsHeights() {
        Grid grid = new Grid(Box.parse("28,42,39,45"), 0.05, Projection.LATLON);
        try (Scratch scratch = new Scratch();
                InputFile file = InputFile.open(
                        Outside.shared("data/blacksea/dt_blacksea_allsat_phy_l4_20160707_20200801.nc"),
                        scratch,
                        1 << 30)) {
            Pass map = OceanFields.in(file.netcdf()).get(0);
            assertThat(map.observation().platform()).isEqualTo("altimetry");
            Swath swath = map.cut(grid).orElseThrow();
            SuppliedFlow given = SuppliedFlow.of(grid, map.span().time(), swath);
            Layers heights = new Layers(swath.lon().length)
                    .put(Layer.SEA_LEVEL, swath.layers().get(Layer.SEA_LEVEL));
            SuppliedFlow derived = SuppliedFlow.of(
                    grid, map.span().time(), new Swath(swath.width(), swath.lon(), swath.lat(), heights));
            for (Function<SuppliedFlow, float[]> part : List.<Function<SuppliedFlow, float[]>>of(
                    flow -> flow.east().values(), flow -> flow.north().values())) {
                float[] theirs = part.apply(given);
                float[] ours = part.apply(derived);
                int[] both = IntStream.range(0, ours.length)
                        .filter(cell -> !Float.isNaN(ours[cell] + theirs[cell]))
                        .toArray();
                assertThat(both).hasSizeGreaterThan(1500);
                assertThat(Arrays.stream(both)
                                .mapToDouble(cell -> Math.abs(ours[cell] - theirs[cell]))
                                .sum())
                        .isLessThan(0.3
                                * Arrays.stream(both)
                                        .mapToDouble(cell -> Math.abs(theirs[cell]))
                                        .sum());
            }
        }
    }
}
