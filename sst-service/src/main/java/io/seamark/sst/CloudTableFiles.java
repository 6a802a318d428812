package io.seamark.sst;

import static java.util.Objects.requireNonNull;

import io.seamark.common.netcdf.Spelling;
import io.seamark.sst.screening.CloudLimits;
import io.seamark.sst.screening.Table;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The limits of the cloud tests: a table of the station's own file replaces the one that comes with Seamark. */
final class CloudTableFiles {
    private static final String ALL = "all";

    private final Map<String, Map<String, Table>> bySensor = new HashMap<>();

    CloudTableFiles(String path) {
        add(YamlNode.resource("cloud-tests.yaml"));
        if (!path.isEmpty()) {
            add(YamlNode.read(Path.of(path)));
        }
    }

    private void add(YamlNode file) {
        file.entries()
                .forEach((sensor, tables) -> tables.entries(
                                "coldest",
                                "cirrus",
                                "cirrus-allowance",
                                "smallest-difference",
                                "fog",
                                "difference-rise",
                                "departure-4um",
                                "departure-8um",
                                "bright",
                                "bright-4um",
                                "rim",
                                "spot",
                                "broken",
                                "below-guess")
                        .forEach((test, table) -> bySensor.computeIfAbsent(
                                        Spelling.plain(sensor), name -> new HashMap<>())
                                .put(
                                        test,
                                        test.equals("cirrus")
                                                ? table(table, "t11", "secant")
                                                : table(table, "sun", "satellite"))));
    }

    private static Table table(YamlNode table, String rows, String columns) {
        table.entries(rows, columns, "limits");
        return table.checked(() -> new Table(
                numbers(table.get(rows)),
                numbers(table.get(columns)),
                table.get("limits").list().stream()
                        .map(CloudTableFiles::numbers)
                        .toList()));
    }

    private static List<Double> numbers(YamlNode row) {
        return row.list().stream()
                .map(cell -> cell.text().equalsIgnoreCase("off") ? Double.NaN : cell.number())
                .toList();
    }

    CloudLimits of(String sensor) {
        Map<String, Table> tables = new HashMap<>(requireNonNull(bySensor.get(ALL)));
        tables.putAll(bySensor.getOrDefault(Spelling.plain(sensor), Map.of()));
        Function<String, Table> test = name -> requireNonNull(tables.get(name));
        return new CloudLimits(
                test.apply("coldest"),
                test.apply("cirrus"),
                test.apply("cirrus-allowance"),
                test.apply("smallest-difference"),
                test.apply("fog"),
                test.apply("difference-rise"),
                test.apply("departure-4um"),
                test.apply("departure-8um"),
                test.apply("bright"),
                test.apply("bright-4um"),
                test.apply("rim"),
                test.apply("spot"),
                test.apply("broken"),
                test.apply("below-guess"));
    }
}
