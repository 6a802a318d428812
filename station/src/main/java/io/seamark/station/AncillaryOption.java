package io.seamark.station;

import io.seamark.station.local.InputPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Files that help to process passes. */
final class AncillaryOption {
    @Option(
            names = "--ancillary",
            paramLabel = "PATH",
            description =
                    "A file or folder of TLEs, SST analyses for the first guess, or weather fields. May be repeated.")
    private List<Path> paths = new ArrayList<>();

    List<Path> files() {
        return InputPaths.expand(paths, List.of());
    }
}
