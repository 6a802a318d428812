package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.CutShortException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The bytes of a file on disk or in memory. Nothing is allocated for a part that the file does not have. */
abstract class FileBytes implements AutoCloseable {
    private static final int PAGE_BYTES = 1 << 15;

    final long length;

    /** How many bytes of the file come before these. */
    final long skipped;

    private FileBytes(long length) {
        this(length, 0);
    }

    private FileBytes(long length, long skipped) {
        this.length = length;
        this.skipped = skipped;
    }

    /** The same without its first bytes. It is closed with this. */
    FileBytes after(int bytes) {
        FileBytes whole = this;
        return new FileBytes(length - bytes, bytes) {
            @Override
            ByteBuffer part(long address, int size) {
                return whole.part(address + bytes, size);
            }
        };
    }

    static FileBytes of(byte[] content) {
        return new FileBytes(content.length) {
            @Override
            ByteBuffer part(long address, int size) {
                return ByteBuffer.wrap(content).slice((int) address, size);
            }
        };
    }

    /** Headers are read in many small parts, so those come from pages that are kept. */
    static FileBytes of(ByteRanges ranges, long fileBytes) {
        Map<Long, byte[]> pages = new ConcurrentHashMap<>();
        return new FileBytes(fileBytes) {
            @Override
            ByteBuffer part(long address, int size) {
                long start = address / PAGE_BYTES * PAGE_BYTES;
                if (size == 0 || address + size > start + PAGE_BYTES) {
                    return ByteBuffer.wrap(size == 0 ? new byte[0] : ranges.read(address, size));
                }
                return ByteBuffer.wrap(pages.computeIfAbsent(
                                start, first -> ranges.read(first, (int) Math.min(PAGE_BYTES, length - first))))
                        .slice((int) (address - start), size);
            }
        };
    }

    static FileBytes of(Path path) {
        try {
            // A channel would be closed for every reader when one of them is interrupted.
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
            return new FileBytes(path.toFile().length()) {
                @Override
                synchronized ByteBuffer part(long address, int size) {
                    try {
                        byte[] bytes = new byte[size];
                        file.seek(address);
                        file.readFully(bytes);
                        return ByteBuffer.wrap(bytes);
                    } catch (IOException e) {
                        throw unreadable(e);
                    }
                }

                @Override
                public void close() {
                    try {
                        file.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            };
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static BadInputException unreadable(IOException cause) {
        return new BadInputException("cannot be read: " + Causes.describe(cause), cause);
    }

    static BadInputException damaged(String cause) {
        return new BadInputException("the NetCDF file is damaged: " + cause);
    }

    void require(double address, double size, String what) {
        if (address < 0 || size < 0 || address + size > length) {
            throw new CutShortException("the NetCDF file is cut short or damaged: " + what + " would reach beyond its "
                    + length + " bytes");
        }
    }

    ByteBuffer read(long address, int size, String what) {
        require((double) address, size, what);
        return part(address, size);
    }

    abstract ByteBuffer part(long address, int size);

    @Override
    public void close() {}
}
