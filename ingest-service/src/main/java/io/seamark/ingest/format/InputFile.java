package io.seamark.ingest.format;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.product.Checksum;
import io.seamark.ingest.format.orbit.Orbits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A file that has arrived, unpacked if it was gzip or bzip2. */
public final class InputFile implements AutoCloseable {
    private static final int HEAD_BYTES = 4096;
    private static final int MAX_PACKINGS = 3;
    private static final int MAX_PART_BYTES = 1 << 30;

    private final Path path;
    private final byte[] head;
    private final Reception reception;
    private @Nullable NetcdfReader netcdf;

    private InputFile(Path path, byte[] head, Reception reception) {
        this.reception = reception;
        this.path = path;
        this.head = head;
    }

    public static InputFile open(Path original, Scratch scratch, long maxUnpackedBytes) {
        return open(original, scratch, maxUnpackedBytes, new Reception(original.toString(), "", Orbits.NONE));
    }

    public static InputFile open(Path original, Scratch scratch, long maxUnpackedBytes, Reception reception) {
        Path path = original;
        for (int packings = 0; packings <= MAX_PACKINGS; packings++) {
            byte[] head = readHead(path);
            boolean gzip = head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B;
            if (!gzip && !BZip2CompressorInputStream.matches(head, head.length)) {
                return new InputFile(path, head, reception);
            }
            path = unpack(path, gzip, scratch.newFile(), maxUnpackedBytes);
        }
        throw new BadInputException("the file is compressed more than " + MAX_PACKINGS + " times over");
    }

    private static byte[] readHead(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Path unpack(Path packed, boolean gzip, Path target, long maxBytes) {
        byte[] buffer = new byte[1 << 16];
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(packed));
                InputStream in = gzip
                        ? new GZIPInputStream(stored, buffer.length)
                        : new BZip2CompressorInputStream(stored, true);
                OutputStream out = Files.newOutputStream(target)) {
            long total = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                total += count;
                if (total > maxBytes) {
                    throw new BadInputException("it unpacks to more than " + (maxBytes >> 20)
                            + " MB, the limit ingest.max-unpacked-megabytes");
                }
                write(out, buffer, count);
            }
            return target;
        } catch (IOException e) {
            throw new BadInputException(
                    "the " + (gzip ? "gzip" : "bzip2") + " data is damaged or cut short (" + Causes.describe(e) + ")",
                    e);
        }
    }

    /** A full disk is no fault of the input. */
    private static void write(OutputStream out, byte[] buffer, int count) {
        try {
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw new UnavailableException("cannot write to the temporary folder", e);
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
        try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
            return Checksum.finish(digest);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public Reception reception() {
        return reception;
    }

    public long size() {
        return path.toFile().length();
    }

    /** A part of the unpacked file, big-endian until told otherwise. */
    public ByteBuffer read(long offset, long length) {
        if (offset < 0 || length < 0 || offset + length > size()) {
            throw new BadInputException(
                    "the file is cut short: it needs " + (offset + length) + " bytes and it has " + size());
        }
        if (length > MAX_PART_BYTES) {
            throw new BadInputException("it needs " + length + " bytes at once; the limit is " + MAX_PART_BYTES);
        }
        try (java.io.RandomAccessFile in = new java.io.RandomAccessFile(path.toFile(), "r")) {
            byte[] bytes = new byte[(int) length];
            in.seek(offset);
            in.readFully(bytes);
            return ByteBuffer.wrap(bytes);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public byte[] bytes() {
        return read(0, size()).array();
    }

    public boolean isNetcdf() {
        return NetcdfReader.recognises(head);
    }

    public NetcdfReader netcdf() {
        if (netcdf == null) {
            netcdf = NetcdfReader.open(path);
        }
        return netcdf;
    }

    @Override
    public void close() {
        if (netcdf != null) {
            netcdf.close();
            netcdf = null;
        }
    }
}
