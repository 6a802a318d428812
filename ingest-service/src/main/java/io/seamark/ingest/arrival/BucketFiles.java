package io.seamark.ingest.arrival;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.store.Bucket;
import io.seamark.common.store.ObjectStore;
import io.seamark.ingest.format.Scratch;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Optional;

/** The raw bucket. */
public record BucketFiles(Bucket bucket) implements RawFiles {
    @Override
    public String name() {
        return bucket.name();
    }

    @Override
    public Optional<String> version(String key) {
        return bucket.stat(key).map(ObjectStore.Entry::version);
    }

    @Override
    public boolean isAncillary(String key) {
        return key.startsWith("ancillary/");
    }

    @Override
    public Path fetch(String key, Scratch scratch) {
        Path file = scratch.newFile();
        if (!bucket.download(key, file)) {
            throw new IllegalStateException(address(key) + " was removed while it was being read");
        }
        return file;
    }

    @Override
    public String address(String key) {
        return "s3://" + name() + "/"
                + URLEncoder.encode(key, UTF_8).replace("+", "%20").replace("%2F", "/");
    }
}
