package io.seamark.common.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** A growing little-endian byte string. */
final class Bytes {
    /** HDF5's address of something that does not exist. */
    static final long NOWHERE = -1;

    private final ByteArrayOutputStream out;

    Bytes() {
        out = new ByteArrayOutputStream();
    }

    Bytes(int expectedSize) {
        out = new ByteArrayOutputStream(expectedSize);
    }

    Bytes u8(int... values) {
        for (int value : values) {
            out.write(value);
        }
        return this;
    }

    Bytes u16(int value) {
        return u8(value, value >> 8);
    }

    Bytes u32(int value) {
        return u16(value).u16(value >> 16);
    }

    Bytes u64(long value) {
        return u32((int) value).u32((int) (value >> 32));
    }

    Bytes raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    Bytes text(String text) {
        return raw(text.getBytes(UTF_8));
    }

    Bytes padTo(int length) {
        return raw(new byte[length - size()]);
    }

    Bytes withChecksum() {
        return u32(Lookup3.hash(toArray()));
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
