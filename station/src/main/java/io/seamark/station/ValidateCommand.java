package io.seamark.station;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.insitu.MatchUp;
import io.seamark.common.insitu.Matching;
import io.seamark.common.product.Product;
import io.seamark.station.local.InputPaths;
import io.seamark.station.local.OutputFiles;
import io.seamark.station.validation.Archive;
import io.seamark.station.validation.Validation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Compare products with drifters, buoys and ships.")
final class ValidateCommand extends Action {
    @Mixin
    private final ConfigOption config = new ConfigOption();

    @Mixin
    private final MatchUpOptions options = new MatchUpOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the match-ups, the statistics and the plots go (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("seamark-validation");

    @Option(
            names = "--min-quality",
            paramLabel = "N",
            description = "The lowest quality level of a pass that counts as clear (default: ${DEFAULT-VALUE}).")
    private int minQuality = 3;

    @Parameters(arity = "1..*", paramLabel = "RECORDS", description = "CSV, NDBC text or NetCDF, or folders of them.")
    private List<Path> inputs = List.of();

    @Override
    public Integer call() {
        if (minQuality < 2 || minQuality > 5) {
            throw new BadInputException("--min-quality must be from 2 to 5, but is " + minQuality);
        }
        Archive archive = options.archive(config.load());
        Matching matching = options.matching(InputPaths.expand(inputs, List.of(out)).stream()
                .flatMap(file -> options.read(file, err()).stream())
                .toList());
        List<MatchUp> matches = Arrays.stream(Product.values())
                .filter(Matching::isMapOfSst)
                .flatMap(product -> archive.items(product, matching.days()).stream())
                .flatMap(item -> matching.with(archive.products(), item, minQuality).stream())
                .toList();
        if (matches.isEmpty()) {
            err().println("No match-ups: no measurement lies on the sea of a product at its time.");
            return Seamark.FAILED;
        }
        Validation validation = new Validation(matches);
        out().print(validation.table());
        out().flush();
        validation.files().forEach((name, content) -> OutputFiles.write(out.resolve(name), content));
        err().println("The match-ups, statistics and plots are in " + out);
        return 0;
    }
}
