package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.CutShortException;
import io.seamark.common.failure.Limits;
import java.nio.ByteOrder;

/**
 * The structures of an HDF5 file, after the HDF5 File Format Specification 3.0. They refer to one another by address,
 * so damage can tie them in a circle; a limit on the bytes read ends any such walk.
 */
final class Hdf5Source {
    static final long NOWHERE = -1;
    static final int CHECKSUM_BYTES = 4;
    /** Charged for each structure, so that tiny ones end a circle soon too. */
    private static final int SMALLEST_CHARGE = 256;

    final FileBytes file;
    final int addressBytes;
    final int lengthBytes;
    final long root;
    private long allowance;

    private Hdf5Source(FileBytes file, int addressBytes, int lengthBytes, long root, long limit) {
        this.file = file;
        this.addressBytes = addressBytes;
        this.lengthBytes = lengthBytes;
        this.root = root;
        allowance = Math.min(limit, Limits.MEGABYTE + 8 * file.length);
    }

    /** Reads the superblock. */
    static Hdf5Source of(FileBytes file) {
        Cursor block = new Cursor(
                file.read(0, (int) Math.min(file.length, 128), "its superblock").order(ByteOrder.LITTLE_ENDIAN),
                "its superblock");
        int version = block.skip(8).u8();
        if (version > 3) {
            throw block.damaged("has the version " + version + "; expected 0 to 3");
        }
        int addressBytes = block.skip(version < 2 ? 4 : 0).u8();
        int lengthBytes = block.u8();
        if ((addressBytes != 4 && addressBytes != 8) || (lengthBytes != 4 && lengthBytes != 8)) {
            throw block.damaged("has addresses of " + addressBytes + " and lengths of " + lengthBytes + " bytes");
        }
        long end = block.skip((version < 2 ? 9 + 4 * version : 1) + 2L * addressBytes)
                .number(addressBytes);
        long root = block.skip(version < 2 ? 2L * addressBytes : 0).number(addressBytes);
        if (version >= 2) {
            block.verifyChecksum();
        }
        if (end > file.skipped + file.length) {
            throw new CutShortException(end, file.skipped + file.length);
        }
        return new Hdf5Source(file, addressBytes, lengthBytes, root, Limits.HEADER_BYTES);
    }

    /** With an allowance of its own, for the index of one variable's chunks. */
    Hdf5Source forIndex() {
        return new Hdf5Source(file, addressBytes, lengthBytes, root, 128L * Limits.CHUNKS);
    }

    Cursor at(long address, long size, String what) {
        String place = what + " at byte " + Long.toUnsignedString(address);
        file.require((double) address, (double) size, place);
        charge(size);
        return new Cursor(file.read(address, (int) size, place).order(ByteOrder.LITTLE_ENDIAN), place);
    }

    /** For a structure whose length is not known yet, and which may be the last in the file. */
    Cursor atMost(long address, long size, String what) {
        return at(address, Math.max(1, Math.min(size, file.length - address)), what);
    }

    void charge(long size) {
        allowance -= Math.max(SMALLEST_CHARGE, size);
        if (allowance < 0) {
            throw FileBytes.damaged("its header runs in a circle, or exceeds the limit of "
                    + Limits.HEADER_BYTES / Limits.MEGABYTE + " MB");
        }
    }

    long address(Cursor cursor) {
        long address = cursor.number(addressBytes);
        return addressBytes == 4 && (int) address == -1 ? NOWHERE : address;
    }

    long length(Cursor cursor) {
        return cursor.number(lengthBytes);
    }

    /** Rounded down. */
    static int log2(long number) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(number);
    }

    static BadInputException unsupported(String feature) {
        return new BadInputException(
                feature + ", which Seamark cannot read; rewrite the file with 'nccopy -k nc4 -F none -d 1 IN OUT'");
    }
}
