package io.seamark.common.netcdf;

import io.seamark.common.failure.Causes;
import io.seamark.common.failure.Limits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Undoes the filters of NetCDF-4: deflate, shuffle and Fletcher's checksum. A chunk never grows beyond its shape. */
final class Hdf5Filters {
    private record Filter(int id, long firstValue) {}

    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final Map<Integer, String> OTHERS = Map.of(
            4,
            "szip",
            5,
            "n-bit",
            6,
            "scale-offset",
            307,
            "bzip2",
            32_000,
            "LZF",
            32_001,
            "Blosc",
            32_015,
            "Zstandard");
    private static final int DEFLATE_BEST_RATIO = 1032;
    private static final int FLETCHER_MODULUS = 65_535;

    private final String what;
    private final int chunkBytes;
    private final List<Filter> filters = new ArrayList<>();

    Hdf5Filters(String what, Optional<Cursor> message, double chunkBytes) {
        this.what = "a chunk of " + what;
        Limits.requireSize(this.what, chunkBytes, Limits.PART_BYTES);
        this.chunkBytes = (int) chunkBytes;
        message.ifPresent(pipeline -> {
            boolean old = pipeline.u8() == 1;
            int count = pipeline.u8();
            pipeline.skip(old ? 6 : 0);
            while (filters.size() < count) {
                int id = pipeline.u16();
                if (id < DEFLATE || id > FLETCHER) {
                    throw Hdf5Source.unsupported(
                            what + " is compressed with " + OTHERS.getOrDefault(id, "filter " + id));
                }
                int nameBytes = old ? pipeline.u16() : 0;
                int values = pipeline.skip(2).u16();
                Cursor given = pipeline.skip(nameBytes).part(4L * (values + (old ? values % 2 : 0)));
                filters.add(new Filter(id, values == 0 ? 0 : given.number(4)));
            }
        });
    }

    int chunkBytes() {
        return chunkBytes;
    }

    ByteBuffer unpack(FileBytes file, ChunkIndex.Chunk chunk, int skipped) {
        if (chunk.size() > 1.5 * chunkBytes + 1024 || chunk.size() < chunkBytes / (DEFLATE_BEST_RATIO + 1)) {
            throw FileBytes.damaged(what + " has " + chunk.size() + " bytes, which cannot unpack to " + chunkBytes);
        }
        Limits.requireMemory(what, chunk.size() + (double) chunkBytes * Math.min(2, filters.size()));
        ByteBuffer bytes = file.read(chunk.address(), (int) chunk.size(), what);
        for (int step = filters.size() - 1; step >= 0; step--) {
            if (((skipped >> step) & 1) == 0) {
                bytes = switch (filters.get(step).id()) {
                    case DEFLATE -> inflated(bytes);
                    case SHUFFLE -> unshuffled(bytes, filters.get(step).firstValue());
                    default -> verified(bytes);
                };
            }
        }
        if (bytes.limit() != chunkBytes) {
            throw FileBytes.damaged(what + " unpacks to " + bytes.limit() + " bytes instead of " + chunkBytes);
        }
        return bytes;
    }

    private ByteBuffer inflated(ByteBuffer packed) {
        // Leaves room for a checksum that was added before the compression.
        ByteBuffer plain = ByteBuffer.allocate(chunkBytes + 2 * Integer.BYTES);
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            inflater.inflate(plain);
            if (!inflater.finished()) {
                throw FileBytes.damaged(what + " does not end after its " + chunkBytes + " bytes");
            }
            return plain.flip();
        } catch (DataFormatException e) {
            throw FileBytes.damaged(what + " cannot be decompressed (" + Causes.describe(e) + ")");
        } finally {
            inflater.end();
        }
    }

    /** Shuffling stores the first byte of every element, then the second, and so on. */
    private static ByteBuffer unshuffled(ByteBuffer shuffled, long elementBytes) {
        if (elementBytes <= 1 || elementBytes > shuffled.limit()) {
            return shuffled;
        }
        int size = (int) elementBytes;
        int count = shuffled.limit() / size;
        byte[] from = shuffled.array();
        byte[] plain = new byte[shuffled.limit()];
        for (int part = 0; part < size; part += 2) {
            int start = shuffled.arrayOffset() + part * count;
            if (part + 1 < size) {
                weave(from, start, count, plain, part, size);
            } else {
                for (int element = 0; element < count; element++) {
                    plain[element * size + part] = from[start + element];
                }
            }
        }
        shuffled.get(count * size, plain, count * size, plain.length - count * size);
        return ByteBuffer.wrap(plain);
    }

    /** Puts two planes in their places at once. */
    private static void weave(byte[] planes, int start, int count, byte[] plain, int part, int size) {
        for (int element = 0, at = part; element < count; element++, at += size) {
            PAIRS.set(plain, at, (short) ((planes[start + element] & 0xFF) | (planes[start + count + element] << 8)));
        }
    }

    private ByteBuffer verified(ByteBuffer bytes) {
        Cursor whole = new Cursor(bytes.order(ByteOrder.LITTLE_ENDIAN), what);
        ByteBuffer content = whole.bytes(whole.remaining() - 4L);
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < content.limit(); at += 2) {
            int low = at + 1 < content.limit() ? Byte.toUnsignedInt(content.get(at + 1)) : 0;
            sum = (sum + (Byte.toUnsignedInt(content.get(at)) << 8) + low) % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        if (whole.u16() % FLETCHER_MODULUS != sum || whole.u16() % FLETCHER_MODULUS != sumOfSums) {
            throw whole.damaged("fails its checksum");
        }
        return content;
    }
}
