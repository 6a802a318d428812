package io.seamark.station;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.settings.Settings;
import io.seamark.station.demo.DemoFeed;
import io.seamark.station.serve.Station;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Run a station on simulated passes.")
final class DemoCommand extends Action {
    @Mixin
    private final PortOptions ports = new PortOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the station keeps everything (default: ${DEFAULT-VALUE}).")
    private Path data = Path.of("seamark-demo");

    @Option(names = "--days", paramLabel = "N", description = "Days to simulate (default: ${DEFAULT-VALUE}).")
    private int days = 9;

    @Option(names = "--exit", description = "Stop once the last day is done, instead of serving on.")
    private boolean exit;

    @Option(
            names = "--verbose",
            description = "Print the log too. It is always kept in seamark.log in the data folder.")
    private boolean verbose;

    @Override
    public Integer call() {
        if (days < 1 || days > 60) {
            throw new BadInputException("--days must be from 1 to 60, but is " + days);
        }
        Settings settings = ConfigOption.checked(Settings.defaults().with("ingest.awaited-channels", "4 11 12 visible"))
                .withRegions(DemoFeed.REGIONS);
        logTo(data.resolve("seamark.log"));
        return Station.run(
                settings,
                data,
                ports.resolve(settings),
                out(),
                running -> new DemoFeed(running, days, out(), err()).start(exit));
    }

    private void logTo(Path file) {
        Map.of(
                        "file.enabled", "true",
                        "file.path", file.toAbsolutePath().toString().replace("$", "$$"),
                        "file.format", "${quarkus.log.console.format}",
                        "file.filter", "printable",
                        "console.level", verbose ? "ALL" : "ERROR")
                .forEach((name, value) -> System.setProperty("quarkus.log." + name, value));
        out().println("The log is in " + file);
    }
}
