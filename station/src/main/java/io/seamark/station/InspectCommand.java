package io.seamark.station;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.pass.Observation;
import io.seamark.ingest.IngestSettings;
import io.seamark.ingest.format.Format;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.Scratch;
import io.seamark.station.local.InputPaths;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Say what each file is: format, platform, time, footprint and channels.")
final class InspectCommand extends Action {
    @Mixin
    private final ConfigOption config = new ConfigOption();

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Files, or folders of them.")
    private List<Path> inputs = List.of();

    @Override
    public Integer call() {
        long maxBytes = IngestSettings.from(config.load()).maxUnpackedBytes();
        int status = 0;
        for (Path path : InputPaths.expand(inputs, List.of())) {
            try (Scratch scratch = new Scratch();
                    InputFile file = InputFile.open(path, scratch, maxBytes)) {
                Format format = Formats.of(file);
                out().println(path + "\n" + describe(format, format.read(file)));
            } catch (BadInputException e) {
                err().println(path + ": " + e.getMessage());
                status = Seamark.FAILED;
            }
        }
        return status;
    }

    private static String describe(Format format, List<Pass> passes) {
        Pass first = passes.get(0);
        Observation observation = first.observation();
        List<Instant> times =
                passes.stream().map(pass -> pass.span().time()).sorted().toList();
        return """
                  format     %s
                  platform   %s
                  sensor     %s (%s)
                  time       %s
                  footprint  %s (W,S,E,N)
                  channels   %s
                """.formatted(
                        format.name(),
                        observation.platform(),
                        observation.sensor(),
                        observation.kind().name().toLowerCase(Locale.ROOT),
                        times.size() == 1
                                ? times.get(0)
                                : times.get(0) + " to " + times.get(times.size() - 1) + ", " + times.size() + " maps",
                        first.footprint(),
                        String.join(", ", first.channels()));
    }
}
