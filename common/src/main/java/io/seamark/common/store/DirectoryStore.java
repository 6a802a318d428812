package io.seamark.common.store;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A store in a local directory. */
public final class DirectoryStore implements ObjectStore {
    private static final String UNFINISHED = ".unfinished-";

    private final Path root;

    public DirectoryStore(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    @Override
    public Optional<byte[]> read(String key) {
        try {
            return Optional.of(Files.readAllBytes(path(key)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UnavailableException("cannot read " + path(key), e);
        }
    }

    @Override
    public void write(String key, byte[] content, String mediaType) {
        Path target = path(key);
        Path unfinished = target.resolveSibling(UNFINISHED + UUID.randomUUID());
        try {
            Files.createDirectories(target.getParent());
            try {
                Files.write(unfinished, content);
                Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(unfinished);
            }
        } catch (IOException e) {
            throw new UnavailableException("cannot write " + target, e);
        }
    }

    @Override
    public Stream<Entry> list(String prefix, String after) {
        List<Entry> entries = new ArrayList<>();
        collect(prefix.substring(0, prefix.lastIndexOf('/') + 1), prefix, after, entries);
        return entries.stream().sorted(Comparator.comparing(Entry::key));
    }

    private void collect(String folder, String prefix, String after, List<Entry> entries) {
        for (String name : names(folder)) {
            String key = folder + name;
            if (!key.startsWith(prefix) || (key.compareTo(after) <= 0 && !after.startsWith(key + "/"))) {
                continue;
            }
            try {
                BasicFileAttributes file = Files.readAttributes(path(key), BasicFileAttributes.class);
                if (file.isDirectory()) {
                    collect(key + "/", prefix, after, entries);
                } else {
                    String version = file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
                    entries.add(new Entry(
                            key, file.size(), version, file.lastModifiedTime().toInstant()));
                }
            } catch (IOException e) {
                throw new UnavailableException("cannot list " + path(folder), e);
            }
        }
    }

    @Override
    public List<String> folders(String prefix) {
        return names(prefix).stream()
                .filter(name -> Files.isDirectory(path(prefix + name)))
                .sorted()
                .toList();
    }

    @Override
    public Optional<String> address(String key) {
        return Optional.empty();
    }

    private List<String> names(String folder) {
        try (Stream<Path> children = Files.list(path(folder))) {
            return children.map(child -> child.getFileName().toString())
                    .filter(name -> !name.startsWith(UNFINISHED))
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UnavailableException("cannot list " + path(folder), e);
        }
    }

    private Path path(String key) {
        Path path = root.resolve(key).normalize();
        if (!path.startsWith(root)) {
            throw new BadInputException("the key '" + key + "' leads out of the store");
        }
        return path;
    }
}
