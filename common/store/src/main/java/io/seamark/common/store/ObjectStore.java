package io.seamark.common.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Objects under keys. A write is atomic. Every method may throw {@code UnavailableException}. */
public interface ObjectStore {
    /** A listed object. Its version changes whenever it is written with other bytes. */
    record Entry(String key, long size, String version, Instant modified) {}

    Optional<byte[]> read(String key);

    /** A part that lies within the object. */
    Optional<byte[]> read(String key, long offset, int length);

    /** Returns a tag. If the object's version is later seen to start with it, the object still holds these bytes. */
    String write(String key, byte[] content, String mediaType);

    /** Does nothing if there is no such object. */
    void delete(String key);

    Optional<Entry> stat(String key);

    /** The objects whose keys start with the prefix and sort after the given key, in key order. */
    Stream<Entry> list(String prefix, String after);

    default Stream<Entry> list(String prefix) {
        return list(prefix, "");
    }

    /** The names of the folders directly inside a prefix that ends with a slash, in order. */
    List<String> folders(String prefix);

    /** An address that holds wherever it is read, if this store has one. A directory can be moved and has none. */
    Optional<String> address(String key);
}
