package io.seamark.common.raster;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/**
 * A zlib stream (RFC 1950 and 1951) for images, as NetCDF-4 and PNG store them. It looks for repeats only in the byte
 * before and in the line above, which is where a map has them. That is several times quicker than zlib's own search.
 */
public final class Zlib {
    /** The level that the stream's header states: the fastest. */
    public static final int LEVEL = 1;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int END_OF_BLOCK = 256;
    private static final int LITERALS_AND_LENGTHS = 286;
    private static final int DISTANCES = 30;
    private static final int LONGEST = 258;
    private static final int FARTHEST = 32_768;
    private static final int HEADER_BYTES = 200;
    private static final int LONGEST_PLAIN = 65_535;

    /** A block that codes would not bring under this share of its size is not worth their time. */
    private static final double NOISE_SHARE = 0.9;

    private final byte[] content;
    private final int lineBytes;

    /** Of the current block: for each repeat its start, its length and its distance. */
    private int[] repeats = new int[3 * 256];

    private int repeatsEnd;
    private byte[] out = new byte[HEADER_BYTES];
    private int written;
    private long pending;
    private int pendingBits;

    private Zlib(byte[] content, int lineBytes) {
        this.content = content;
        this.lineBytes = lineBytes <= FARTHEST ? lineBytes : 1;
    }

    /** By zlib's own search, for bytes that are not split into planes or differences. */
    public static byte[] deflate(byte[] content) {
        Deflater deflater = new Deflater(LEVEL);
        try {
            deflater.setInput(content);
            deflater.finish();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            while (!deflater.finished()) {
                packed.write(buffer, 0, deflater.deflate(buffer));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** Each block of the content gets codes of its own, so it should hold one kind of byte. */
    public static byte[] deflate(byte[] content, int blockBytes, int lineBytes) {
        Zlib stream = new Zlib(content, lineBytes);
        stream.put(0x0178, 16);
        int start = 0;
        do {
            int end = Math.min(content.length, start + blockBytes);
            stream.block(start, end);
            start = end;
        } while (start < content.length);
        Adler32 checksum = new Adler32();
        checksum.update(content);
        stream.put(0, -stream.pendingBits & 7);
        stream.put(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), 32);
        return Arrays.copyOf(stream.out, stream.written);
    }

    private void block(int start, int end) {
        findRepeats(start, end);
        int[] counts = new int[LITERALS_AND_LENGTHS];
        int[] distanceCounts = new int[DISTANCES];
        int next = start;
        for (int i = 0; i < repeatsEnd; i += 3) {
            count(next, repeats[i], counts);
            counts[lengthSymbol(repeats[i + 1])]++;
            distanceCounts[symbol(repeats[i + 2] - 1, 1)]++;
            next = repeats[i] + repeats[i + 1];
        }
        count(next, end, counts);
        counts[END_OF_BLOCK]++;
        HuffmanCode code = new HuffmanCode(counts);
        if (HEADER_BYTES + code.bytesFor(counts) > NOISE_SHARE * (end - start)) {
            putPlain(start, end);
            return;
        }
        HuffmanCode distanceCode = new HuffmanCode(distanceCounts);
        // With its extra bits and its distance, a repeat takes at most five bytes beyond its code.
        out = Arrays.copyOf(out, written + HEADER_BYTES + code.bytesFor(counts) + 5 * (repeatsEnd / 3));
        putHeader(end == content.length, code, distanceCode);
        next = start;
        for (int i = 0; i < repeatsEnd; i += 3) {
            putLiterals(next, repeats[i], code);
            int length = repeats[i + 1];
            put(code, lengthSymbol(length), length - 3, length == LONGEST ? 0 : extraBits(length - 3, 2));
            int distance = repeats[i + 2] - 1;
            put(distanceCode, symbol(distance, 1), distance, extraBits(distance, 1));
            next = repeats[i] + length;
        }
        putLiterals(next, end, code);
        put(code, END_OF_BLOCK, 0, 0);
    }

    private void putPlain(int start, int end) {
        out = Arrays.copyOf(out, written + HEADER_BYTES + end - start + 5 * ((end - start) / LONGEST_PLAIN));
        int at = start;
        do {
            int length = Math.min(LONGEST_PLAIN, end - at);
            put(at + length == content.length ? 1 : 0, 3);
            put(0, -pendingBits & 7);
            put(length | ((long) (length ^ LONGEST_PLAIN) << 16), 32);
            System.arraycopy(content, at, out, written, length);
            written += length;
            at += length;
        } while (at < end);
    }

    private void findRepeats(int start, int end) {
        repeatsEnd = 0;
        int misses = 0;
        for (int at = Math.max(1, start); at + Integer.BYTES <= end; ) {
            int run = repeatLength(at, 1, end);
            int copy = run < LONGEST && at >= lineBytes ? repeatLength(at, lineBytes, end) : 0;
            if (run + copy == 0) {
                // Noise is crossed in ever longer steps.
                at += 1 + Math.min(15, misses++ >> 2);
                continue;
            }
            if (repeatsEnd == repeats.length) {
                repeats = Arrays.copyOf(repeats, 2 * repeatsEnd);
            }
            repeats[repeatsEnd++] = at;
            repeats[repeatsEnd++] = Math.max(run, copy);
            repeats[repeatsEnd++] = run >= copy ? 1 : lineBytes;
            at += Math.max(run, copy);
            misses = 0;
        }
    }

    /** Zero if it is under four bytes. */
    private int repeatLength(int at, int distance, int end) {
        if ((int) INTS.get(content, at) != (int) INTS.get(content, at - distance)) {
            return 0;
        }
        int most = Math.min(LONGEST, end - at);
        int length = Arrays.mismatch(content, at, at + most, content, at - distance, at - distance + most);
        return length < 0 ? most : length;
    }

    private void count(int start, int end, int[] counts) {
        for (int at = start; at < end; at++) {
            counts[content[at] & 0xFF]++;
        }
    }

    private static int lengthSymbol(int length) {
        return length == LONGEST ? LITERALS_AND_LENGTHS - 1 : END_OF_BLOCK + 1 + symbol(length - 3, 2);
    }

    /** Lengths and distances are coded by their size and their first bits; the other bits follow as they are. */
    private static int symbol(int value, int codedBits) {
        int extra = extraBits(value, codedBits);
        return (extra << codedBits) + (value >> extra);
    }

    private static int extraBits(int value, int codedBits) {
        return Math.max(0, 31 - Integer.numberOfLeadingZeros(value) - codedBits);
    }

    /** The length of every code is sent plainly, in four bits. */
    private void putHeader(boolean last, HuffmanCode code, HuffmanCode distanceCode) {
        put(last ? 0b101 : 0b100, 3);
        put(LITERALS_AND_LENGTHS - 257, 5);
        put(DISTANCES - 1, 5);
        put(15, 4);
        for (int place = 0; place < 19; place++) {
            put(place < 3 ? 0 : 4, 3);
        }
        for (HuffmanCode each : List.of(code, distanceCode)) {
            for (int length : each.lengths) {
                put(Integer.reverse(length) >>> 28, 4);
            }
        }
    }

    private void putLiterals(int start, int end, HuffmanCode code) {
        int[] bits = code.bits;
        int[] lengths = code.lengths;
        int at = start;
        for (; at + 2 < end; at += 3) {
            int first = content[at] & 0xFF;
            int second = content[at + 1] & 0xFF;
            int third = content[at + 2] & 0xFF;
            int two = lengths[first] + lengths[second];
            put(
                    bits[first] | ((long) bits[second] << lengths[first]) | ((long) bits[third] << two),
                    two + lengths[third]);
        }
        for (; at < end; at++) {
            put(code, content[at] & 0xFF, 0, 0);
        }
    }

    private void put(HuffmanCode code, int symbol, int extra, int extraBits) {
        long kept = extra & ((1 << extraBits) - 1);
        put(code.bits[symbol] | (kept << code.lengths[symbol]), code.lengths[symbol] + extraBits);
    }

    private void put(long bits, int count) {
        long all = pending | (bits << pendingBits);
        int total = pendingBits + count;
        LONGS.set(out, written, all);
        written += total >> 3;
        pending = all >>> (total & ~7);
        pendingBits = total & 7;
    }
}
