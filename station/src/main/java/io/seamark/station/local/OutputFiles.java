package io.seamark.station.local;

import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.store.DirectoryStore;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files that a command was asked for. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void write(Path file, byte[] content) {
        Path absolute = file.toAbsolutePath().normalize();
        if (Files.isDirectory(absolute)) {
            throw new BadInputException(file + " is a folder, and a file is to be written there");
        }
        new DirectoryStore(requireNonNull(absolute.getParent()))
                .write(String.valueOf(absolute.getFileName()), content, "");
    }
}
