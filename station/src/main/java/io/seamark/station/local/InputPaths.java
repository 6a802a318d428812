package io.seamark.station.local;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that paths on the command line stand for. */
public final class InputPaths {
    private InputPaths() {}

    /** Folders are searched, leaving out hidden files and the excluded folders. Other paths stay, even if missing. */
    public static List<Path> expand(List<Path> inputs, List<Path> excluded) {
        return inputs.stream()
                .flatMap(input -> {
                    if (!Files.isDirectory(input)) {
                        return Stream.of(input);
                    }
                    List<Path> files = filesIn(input, excluded);
                    if (files.isEmpty()) {
                        throw new BadInputException(input + ": the folder holds no files");
                    }
                    return files.stream();
                })
                .distinct()
                .toList();
    }

    public static List<Path> filesIn(Path folder, List<Path> excluded) {
        Path root = folder.toAbsolutePath().normalize();
        List<Path> avoided = excluded.stream()
                .map(path -> path.toAbsolutePath().normalize())
                .filter(path -> !root.startsWith(path))
                .toList();
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(path -> !Files.isDirectory(path))
                    .filter(path -> !("/" + keyOf(folder, path)).contains("/."))
                    .filter(path ->
                            avoided.stream().noneMatch(path.toAbsolutePath().normalize()::startsWith))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(folder + ": cannot be listed: " + Causes.describe(e), e);
        }
    }

    /** A file's path below the folder that was given, or its name if it was given itself. */
    public static String keyOf(Path given, Path file) {
        return (given.equals(file) ? file.getFileName() : given.relativize(file))
                .toString()
                .replace(File.separatorChar, '/');
    }
}
