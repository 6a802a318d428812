package io.seamark.common.store;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A store in a local directory. */
public final class DirectoryStore implements ObjectStore {
    private static final String UNFINISHED = ".unfinished-";

    /** The JDK reads a whole file through a second buffer of its size, and writes one in thousands of calls. */
    private static final int SLICE_BYTES = 1 << 18;

    private final Path root;

    public DirectoryStore(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    @Override
    public Optional<byte[]> read(String key) {
        try (SeekableByteChannel file = Files.newByteChannel(path(key))) {
            byte[] content = new byte[Math.toIntExact(file.size())];
            DataInputStream in = new DataInputStream(Channels.newInputStream(file));
            for (int done = 0; done < content.length; done += SLICE_BYTES) {
                in.readFully(content, done, Math.min(SLICE_BYTES, content.length - done));
            }
            return Optional.of(content);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UnavailableException("cannot read " + path(key), e);
        }
    }

    @Override
    public Optional<byte[]> read(String key, long offset, int length) {
        try (InputStream in = Files.newInputStream(path(key))) {
            in.skipNBytes(Math.min(offset, Files.size(path(key))));
            return Optional.of(in.readNBytes(length));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UnavailableException("cannot read " + path(key), e);
        }
    }

    @Override
    public String write(String key, byte[] content, String mediaType) {
        Path target = path(key);
        Path unfinished = target.resolveSibling(UNFINISHED + UUID.randomUUID());
        try {
            Path existing = Durable.existingFolder(target);
            Files.createDirectories(target.getParent());
            try {
                writeSlices(unfinished, content);
                Durable.forceContent(unfinished);
                Entry written = entry(key, Files.readAttributes(unfinished, BasicFileAttributes.class));
                Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE);
                Durable.forceName(target, existing);
                return written.version();
            } finally {
                Files.deleteIfExists(unfinished);
            }
        } catch (IOException e) {
            throw new UnavailableException("cannot write " + target, e);
        }
    }

    private static void writeSlices(Path file, byte[] content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int done = 0; done < content.length; done += SLICE_BYTES) {
                out.write(content, done, Math.min(SLICE_BYTES, content.length - done));
            }
        }
    }

    @Override
    public void delete(String key) {
        try {
            Files.deleteIfExists(path(key));
        } catch (IOException e) {
            throw new UnavailableException("cannot delete " + path(key), e);
        }
    }

    @Override
    public Optional<Entry> stat(String key) {
        try {
            return Optional.of(entry(key, Files.readAttributes(path(key), BasicFileAttributes.class)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UnavailableException("cannot look up " + path(key), e);
        }
    }

    private static Entry entry(String key, BasicFileAttributes file) {
        return new Entry(
                key,
                file.size(),
                file.fileKey() + " " + file.size() + " " + file.lastModifiedTime(),
                file.lastModifiedTime().toInstant());
    }

    @Override
    public Stream<Entry> list(String prefix, String after) {
        // A folder is opened only when the stream gets there, so that the first keys of a large tree come quickly.
        Deque<String> ahead = new ArrayDeque<>(List.of(prefix.substring(0, prefix.lastIndexOf('/') + 1)));
        return Stream.generate(() -> next(ahead, prefix, after))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream);
    }

    private Optional<Entry> next(Deque<String> ahead, String prefix, String after) {
        while (!ahead.isEmpty()) {
            String key = ahead.pop();
            if (key.isEmpty() || key.endsWith("/")) {
                names(key).stream()
                        .map(name -> key + name)
                        .filter(child ->
                                child.startsWith(prefix) && (child.compareTo(after) > 0 || after.startsWith(child)))
                        .map(child -> Files.isDirectory(path(child)) ? child + "/" : child)
                        .filter(child -> child.compareTo(after) > 0 || (child.endsWith("/") && after.startsWith(child)))
                        .sorted(Comparator.reverseOrder())
                        .forEach(ahead::push);
            } else {
                Optional<Entry> file = stat(key);
                if (file.isPresent()) {
                    return file;
                }
            }
        }
        return Optional.empty();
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
        } catch (NoSuchFileException | NotDirectoryException e) {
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
