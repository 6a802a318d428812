package io.seamark.common.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What one element of a variable or an attribute is, and how many bytes it takes. */
record StoredType(Kind kind, int size, ByteOrder order) {
    /** Only the first three are numbers. */
    enum Kind {
        SIGNED,
        UNSIGNED,
        REAL,
        TEXT,
        /** Held in HDF5's global heap, as is a sequence. */
        VARIABLE_TEXT,
        SEQUENCE,
        OTHER
    }

    boolean isInteger() {
        return kind == Kind.SIGNED || kind == Kind.UNSIGNED;
    }

    boolean isNumeric() {
        return isInteger() || kind == Kind.REAL;
    }

    /** The buffer must have this type's byte order. */
    double number(ByteBuffer bytes, int at) {
        if (kind == Kind.REAL) {
            return size == Float.BYTES ? bytes.getFloat(at) : bytes.getDouble(at);
        }
        long integer = integer(bytes, at);
        return integer < 0 && kind == Kind.UNSIGNED ? integer + 0x1p64 : (double) integer;
    }

    long integer(ByteBuffer bytes, int at) {
        long signed = switch (size) {
            case Byte.BYTES -> bytes.get(at);
            case Short.BYTES -> bytes.getShort(at);
            case Integer.BYTES -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
        return kind == Kind.UNSIGNED ? signed & (-1L >>> (Long.SIZE - 8 * size)) : signed;
    }

    /** What netCDF-C leaves in an element that was never written. Bytes have none that counts. */
    double defaultFill(boolean unsigned) {
        if (kind == Kind.REAL) {
            return 9.9692099683868690e36;
        }
        return size == 1 ? Double.NaN : unsigned ? Math.pow(2, 8 * size) - 1 : 1 - Math.pow(2, 8 * size - 1);
    }
}
