package io.seamark.ingest.arrival;

import io.seamark.common.failure.BadInputException;
import io.seamark.ingest.format.Scratch;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;

/** Files of this machine, read in place. A key is a path. */
public final class LocalFiles implements RawFiles {
    @Override
    public String name() {
        return "local";
    }

    @Override
    public Optional<String> version(String key) {
        File file = new File(key);
        if (!file.exists()) {
            throw new BadInputException("no such file or folder");
        }
        return Optional.of(file.length() + " " + file.lastModified());
    }

    @Override
    public Path fetch(String key, Scratch scratch) {
        return Path.of(key);
    }

    @Override
    public String address(String key) {
        return Path.of(key).toAbsolutePath().normalize().toUri().toString();
    }
}
