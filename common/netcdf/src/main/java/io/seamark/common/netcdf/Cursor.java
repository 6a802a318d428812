package io.seamark.common.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.CutShortException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the fields of one structure in turn, and names the structure if they do not fit in it. */
final class Cursor {
    private final ByteBuffer bytes;
    private final String what;

    Cursor(ByteBuffer bytes, String what) {
        this.bytes = bytes.slice().order(bytes.order());
        this.what = what;
    }

    BadInputException damaged(String cause) {
        return FileBytes.damaged(what + " " + cause);
    }

    int position() {
        return bytes.position();
    }

    int remaining() {
        return bytes.remaining();
    }

    Cursor skip(long size) {
        if (size < 0 || size > bytes.remaining()) {
            throw new CutShortException(
                    "the NetCDF file is cut short or damaged: " + what + " is shorter than its own fields say");
        }
        bytes.position(bytes.position() + (int) size);
        return this;
    }

    ByteBuffer bytes(long size) {
        int start = position();
        skip(size);
        return bytes.slice(start, (int) size).order(bytes.order());
    }

    Cursor part(long size) {
        return new Cursor(bytes(size), what);
    }

    /** A second cursor on what is left, which leaves this one where it is. */
    Cursor rest() {
        return new Cursor(bytes, what);
    }

    /** An unsigned number; negative if it has eight bytes and the highest bit. */
    long number(int size) {
        int start = position();
        skip(size);
        long number = 0;
        for (int i = 0; i < size; i++) {
            int at = bytes.order().equals(ByteOrder.BIG_ENDIAN) ? i : size - 1 - i;
            number = (number << 8) | Byte.toUnsignedInt(bytes.get(start + at));
        }
        return number;
    }

    int u8() {
        return (int) number(1);
    }

    int u16() {
        return (int) number(2);
    }

    /** The length of a dimension, or the like. */
    int count(int size) {
        long count = number(size);
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw damaged("gives a size of " + Long.toUnsignedString(count) + "; the limit is " + Integer.MAX_VALUE);
        }
        return (int) count;
    }

    /** Ends at the first zero. */
    String text(long size) {
        ByteBuffer letters = bytes(size);
        int end = 0;
        while (end < size && letters.get(end) != 0) {
            end++;
        }
        return UTF_8.decode(letters.limit(end)).toString();
    }

    Cursor signed(String signature) {
        if (!text(signature.length()).equals(signature)) {
            throw damaged("is not where the file says");
        }
        return this;
    }

    /** Reads HDF5's checksum, which follows the bytes that it covers. */
    void verifyChecksum() {
        byte[] covered = new byte[position()];
        bytes.get(0, covered);
        if ((int) number(Integer.BYTES) != Lookup3.hash(covered)) {
            throw damaged("fails its checksum");
        }
    }
}
