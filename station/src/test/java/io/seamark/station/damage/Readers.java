package io.seamark.station.damage;

import io.seamark.common.arrival.Notification;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.geo.Region;
import io.seamark.common.insitu.InSituFiles;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.product.Identity;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.service.Launcher;
import io.seamark.common.settings.Settings;
import io.seamark.common.text.SavedText;
import io.seamark.ingest.IngestSettings;
import io.seamark.ingest.format.AncillaryFields;
import io.seamark.ingest.format.Formats;
import io.seamark.ingest.format.InputFile;
import io.seamark.ingest.format.Pass;
import io.seamark.ingest.format.Scratch;
import io.seamark.ingest.format.UnusableException;
import io.seamark.ingest.format.disc.SegmentedFormat;
import io.seamark.sst.SstSettings;
import io.seamark.station.Cli;
import io.seamark.station.local.InputPaths;
import io.seamark.station.local.LocalPasses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Each way in which Seamark reads a file, as far as its values. */
final class Readers {
    private Readers() {}

    /** Reads the file with those beside it. */
    static void passes(Path file, Grid grid) {
        // The watcher looks at a file before ingest does, and must never fail on it.
        Formats.isCutShort(file);
        List<Path> files = InputPaths.expand(List.of(file.getParent()), List.of());
        try (LocalPasses found =
                new LocalPasses(files, List.of(), IngestSettings.from(Settings.defaults()), failure -> {
                    throw new BadInputException(failure);
                })) {
            for (LocalPasses.Group group : found.groups()) {
                if (group.paths().contains(file)) {
                    // Ingest names the file that arrived, whichever of a slot's files it is reading.
                    named(file, () -> read(group, grid));
                }
            }
        }
    }

    private static void read(LocalPasses.Group group, Grid grid) {
        if (group.format() instanceof SegmentedFormat format) {
            group.files().forEach(format::requireReadable);
        }
        group.reading(passes -> passes.stream().map(pass -> scene(pass, grid)).toList());
    }

    private static List<Object> scene(Pass pass, Grid grid) {
        return List.of(
                new Identity(
                                new Region("r", grid),
                                Product.SCENE,
                                pass.span(),
                                pass.observation().label())
                        .key(),
                pass.footprint(),
                pass.channels(),
                pass.notes(),
                PassFiles.writeScene(pass.cut(grid).orElseThrow(() -> new BadInputException("it misses the region"))));
    }

    static void weather(Path file, Grid grid) {
        named(file, () -> {
            try (Scratch scratch = new Scratch();
                    InputFile opened = InputFile.open(file, scratch, 1 << 28)) {
                AncillaryFields.in(opened).keySet().forEach(pass -> scene(pass, grid));
            }
        });
    }

    /** Every variable, whether a format needs it or not. */
    static void netcdf(Path file) {
        named(file, () -> {
            try (NetcdfReader netcdf = NetcdfReader.open(file)) {
                netcdf.variables().stream()
                        .filter(variable ->
                                variable.isNumeric() && !variable.name().equals("lzf"))
                        .forEach(variable -> variable.floats());
            }
        });
    }

    /** Runs {@code process}, to show that the later stages bear whatever ingest lets through. */
    static void chain(Path file, Grid grid) {
        Path out = file.resolveSibling(".out");
        try {
            Cli run = Cli.process(new Region("r", grid), out, file.getParent());
            if (run.status() != 0) {
                List<String> refusals = run.err()
                        .lines()
                        .filter(line -> line.contains(" refused "))
                        .toList();
                if (refusals.isEmpty() || !refusals.stream().allMatch(line -> line.startsWith("ingest"))) {
                    throw new IllegalStateException(refusals.isEmpty() ? run.err() : refusals.toString());
                }
                // A companion is refused when the damaged file was what it needed.
                throw new BadInputException(file + ": " + refusals.get(0));
            }
        } finally {
            delete(out);
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void inSitu(Path file) {
        new InSituFiles(Map.of(Fuzzer.FILE, new Position(0, 0)), Optional.empty()).read(file);
    }

    static void settings(Path file) {
        Settings settings = Settings.load(file, Map.of());
        Launcher.declareShared(settings);
        IngestSettings.from(settings);
        settings.rejectUnknownKeys();
    }

    static void sstFile(String key, Path file) {
        SstSettings.from(Settings.defaults().with("sst." + key, file));
    }

    static void notification(Path file) {
        named(file, () -> {
            Notification.keys(SavedText.read(file), "raw");
            Notification.isOverdue(SavedText.read(file));
        });
    }

    /** For readers whose errors get their name from the job that runs them. */
    private static void named(Path file, Runnable reader) {
        try {
            reader.run();
        } catch (BadInputException | UnusableException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }
}
