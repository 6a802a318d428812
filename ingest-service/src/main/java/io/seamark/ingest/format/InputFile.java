package io.seamark.ingest.format;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.CutShortException;
import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.scratch.Scratch;
import io.seamark.common.text.Checksum;
import io.seamark.ingest.format.foreign.Conversion;
import io.seamark.ingest.format.foreign.Foreign;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that has arrived, unpacked if it was gzip or bzip2. GRIB, HDF4 and GeoTIFF are seen as NetCDF. */
public final class InputFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_PACKINGS = 3;

    /** How much of the file that arrived is at hand, and how it got there. */
    public enum Extent {
        AS_IT_CAME,
        UNPACKED,
        START_UNPACKED
    }

    private final Path path;
    private final Extent extent;
    private final byte[] head;
    private final Reception reception;
    private final Scratch scratch;
    private final long maxUnpackedBytes;
    private @Nullable NetcdfReader netcdf;
    private @Nullable Path converted;
    private @Nullable List<InputFile> members;

    private InputFile(
            Path path, Extent extent, byte[] head, Reception reception, Scratch scratch, long maxUnpackedBytes) {
        this.reception = reception;
        this.path = path;
        this.extent = extent;
        this.head = head;
        this.scratch = scratch;
        this.maxUnpackedBytes = maxUnpackedBytes;
    }

    public static InputFile open(Path original, Scratch scratch, long maxUnpackedBytes) {
        return open(original, scratch, maxUnpackedBytes, Reception.plain(original.toString()));
    }

    public static InputFile open(Path original, Scratch scratch, long maxUnpackedBytes, Reception reception) {
        return open(original, scratch, maxUnpackedBytes, reception, start -> false);
    }

    /** Unpacks no more than the start of a bzip2 file if a look at that start shows that the rest is not wanted. */
    public static InputFile open(
            Path original,
            Scratch scratch,
            long maxUnpackedBytes,
            Reception reception,
            Predicate<InputFile> startIsEnough) {
        Path path = original;
        for (int packings = 0; packings <= MAX_PACKINGS; packings++) {
            byte[] head = readHead(path);
            Limits.requireSize(
                    "the file",
                    (double) path.toFile().length(),
                    isReadInParts(head) || Compression.of(head).isPresent()
                            ? Math.max(Limits.FILE_BYTES, maxUnpackedBytes)
                            : Limits.PART_BYTES);
            Optional<Compression> compression = Compression.of(head);
            if (compression.isEmpty()) {
                return new InputFile(
                        path,
                        packings == 0 ? Extent.AS_IT_CAME : Extent.UNPACKED,
                        head,
                        reception,
                        scratch,
                        maxUnpackedBytes);
            }
            Path unpacked = scratch.newFile();
            Supplier<InputFile> start = () -> new InputFile(
                    unpacked, Extent.START_UNPACKED, readHead(unpacked), reception, scratch, maxUnpackedBytes);
            if (!compression
                    .get()
                    .unpack(
                            path,
                            unpacked,
                            maxUnpackedBytes,
                            () -> !isReadInParts(readHead(unpacked)) && startIsEnough.test(start.get()))) {
                return start.get();
            }
            path = unpacked;
        }
        throw new BadInputException("the file is compressed more than " + MAX_PACKINGS + " times over");
    }

    /** Such a file may be larger than the heap. */
    static boolean isReadInParts(byte[] head) {
        return NetcdfReader.recognises(head)
                || Bundle.recognises(head)
                || Foreign.of(head).isPresent();
    }

    static byte[] readHead(Path path) {
        // Opening a pipe would wait for ever.
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new BadInputException("it is a pipe, a device or a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(NetcdfReader.HEAD_BYTES);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static BadInputException unreadable(IOException cause) {
        return new BadInputException("cannot be read: " + Causes.describe(cause), cause);
    }

    /** The first bytes, for recognising the format. */
    public byte[] head() {
        return head;
    }

    /** Of the unpacked bytes, so that a pass is the same however it was packed. */
    public String checksum() {
        MessageDigest digest = Checksum.start();
        try (InputStream in = Files.newInputStream(path)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return Checksum.finish(digest);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public Extent extent() {
        return extent;
    }

    public Reception reception() {
        return reception;
    }

    public long size() {
        return path.toFile().length();
    }

    public void requireLength(long bytes) {
        if (bytes > size()) {
            throw new CutShortException(bytes, size());
        }
    }

    /** A part of the unpacked file, big-endian until told otherwise. */
    public ByteBuffer read(long offset, long length) {
        if (offset < 0 || length < 0) {
            throw new BadInputException("its header is damaged: it claims " + length + " bytes from byte " + offset);
        }
        requireLength(offset + length);
        Limits.requireSize("the part to be read", (double) length, Limits.PART_BYTES);
        Limits.requireMemory("reading it", (double) length);
        try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
            byte[] bytes = new byte[(int) length];
            in.seek(offset);
            // A single call would copy it all through a second buffer of the same size.
            for (int done = 0; done < bytes.length; done += BUFFER_BYTES) {
                in.readFully(bytes, done, Math.min(BUFFER_BYTES, bytes.length - done));
            }
            return ByteBuffer.wrap(bytes);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Numbers of 16 bits, with no copy of all their bytes on the way. */
    public short[] shorts(long offset, int count, ByteOrder order) {
        requireLength(offset + (long) Short.BYTES * count);
        short[] shorts = new short[count];
        try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(order);
            in.seek(offset);
            for (int done = 0; done < count; done += BUFFER_BYTES / Short.BYTES) {
                int next = Math.min(BUFFER_BYTES / Short.BYTES, count - done);
                in.readFully(buffer.array(), 0, Short.BYTES * next);
                buffer.asShortBuffer().get(shorts, done, next);
            }
            return shorts;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public byte[] bytes() {
        return read(0, size()).array();
    }

    public boolean isNetcdf() {
        return NetcdfReader.recognises(head) && !isBundle() && foreign().isEmpty();
    }

    public Optional<Foreign> foreign() {
        return isBundle() ? Optional.empty() : Foreign.of(head);
    }

    public boolean is(Foreign kind) {
        return foreign().equals(Optional.of(kind));
    }

    public NetcdfReader netcdf() {
        if (converted == null) {
            converted = foreign()
                    .map(kind -> Conversion.toNetcdf(
                            kind, path, scratch.newFile(), maxUnpackedBytes, reception.conversionTime()))
                    .orElse(path);
        }
        if (netcdf == null) {
            netcdf = NetcdfReader.open(converted);
        }
        return netcdf;
    }

    public boolean isBundle() {
        return Bundle.recognises(head);
    }

    /** The files in a zip or tar, and in those within it. They are closed with this one. */
    public List<InputFile> members() {
        if (members == null) {
            members = new Bundle(scratch, maxUnpackedBytes, reception.mostBundledFiles()).unpack(this);
        }
        return members;
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        if (members != null) {
            members.forEach(InputFile::close);
        }
        if (netcdf != null) {
            netcdf.close();
            netcdf = null;
        }
    }
}
