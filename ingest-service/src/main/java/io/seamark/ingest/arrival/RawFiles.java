package io.seamark.ingest.arrival;

import io.seamark.ingest.format.Scratch;
import java.nio.file.Path;
import java.util.Optional;

/** Where raw passes lie: the raw bucket, or the local files given to {@code process}. */
public interface RawFiles {
    /** The bucket that notifications must name. */
    String name();

    /** Changes when the file is written again; empty if there is no such file. */
    Optional<String> version(String key);

    Path fetch(String key, Scratch scratch);

    String address(String key);
}
