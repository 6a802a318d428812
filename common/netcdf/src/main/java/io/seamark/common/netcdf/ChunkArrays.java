package io.seamark.common.netcdf;

import static io.seamark.common.netcdf.Hdf5Source.CHECKSUM_BYTES;
import static io.seamark.common.netcdf.Hdf5Source.NOWHERE;
import static io.seamark.common.netcdf.Hdf5Source.log2;

import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;

/**
 * The fixed and extensible arrays that index chunks since HDF5 1.10. A large block of either is cut into pages, and a
 * bitmap says which of them were ever written.
 */
final class ChunkArrays {
    private static final String WHAT = "the index";
    private static final int MOST_BITS = 40;

    private final Hdf5Source source;
    private final ObjLongConsumer<Cursor> entries;
    /** The signature, version, kind and header's address with which each block starts. */
    private final int blockStart;

    private int entryBytes;
    private long pageEntries;

    /** @param entries takes each entry with its position */
    ChunkArrays(Hdf5Source source, ObjLongConsumer<Cursor> entries) {
        this.source = source;
        this.entries = entries;
        blockStart = 6 + source.addressBytes;
    }

    private void sizes(Cursor header, int bytes, int pageBits) {
        header.verifyChecksum();
        if (bytes < source.addressBytes || pageBits > MOST_BITS) {
            throw header.damaged("claims entries of " + bytes + " bytes in pages of 2^" + pageBits);
        }
        entryBytes = bytes;
        pageEntries = 1L << pageBits;
    }

    void readFixed(long address) {
        Cursor header = source.atMost(address, 28, WHAT).signed("FAHD");
        int bytes = header.skip(2).u8();
        int pageBits = header.u8();
        long count = header.count(source.lengthBytes);
        long data = source.address(header);
        sizes(header, bytes, pageBits);
        if (data != NOWHERE && count <= pageEntries) {
            give(block(data, "FADB", count * entryBytes), 0);
        } else if (data != NOWHERE) {
            Cursor bitmap = block(data, "FADB", (pages(count) + 7) / 8);
            readPages(data + blockStart + bitmap.remaining() + CHECKSUM_BYTES, count, 0, page -> isSet(bitmap, page));
        }
    }

    /** After a few entries of its own come groups of blocks. From group to group, their size and number double in turn. */
    void readExtensible(long address) {
        Cursor header = source.atMost(address, 72, WHAT).signed("EAHD");
        int bytes = header.skip(2).u8();
        int bits = header.u8();
        int own = header.u8();
        int smallest = header.u8();
        int pointers = header.u8();
        int pageBits = header.u8();
        long root = source.address(header.skip(6L * source.lengthBytes));
        sizes(header, bytes, pageBits);
        int groups = 1 + bits - log2(smallest);
        int directGroups = 2 * log2(pointers);
        if (bits > MOST_BITS
                || Integer.bitCount(smallest) != 1
                || Integer.bitCount(pointers) != 1
                || groups < directGroups) {
            throw header.damaged("has impossible sizes of blocks");
        }
        if (root == NOWHERE) {
            return;
        }
        Cursor index = block(
                root,
                "EAIB",
                (long) own * entryBytes + (2L * (pointers - 1) + groups - directGroups) * source.addressBytes);
        give(index.part((long) own * entryBytes), 0);
        long position = own;
        for (int group = 0; group < groups; group++) {
            long blocks = 1L << (group / 2);
            long count = (long) smallest << ((group + 1) / 2);
            if (group < directGroups) {
                readBlocks(index.part(blocks * source.addressBytes), (bits + 7) / 8, count, position, page -> true);
            } else {
                readGroup(source.address(index), (bits + 7) / 8, blocks, count, position);
            }
            position += blocks * count;
        }
    }

    private void readGroup(long address, int offsetBytes, long blocks, long count, long position) {
        if (address != NOWHERE) {
            long bitmapBytes = count > pageEntries ? blocks * ((pages(count) + 7) / 8) : 0;
            Cursor group = block(address, "EASB", offsetBytes + bitmapBytes + blocks * source.addressBytes);
            Cursor bitmap = group.skip(offsetBytes).part(bitmapBytes);
            readBlocks(group, offsetBytes, count, position, page -> isSet(bitmap, page));
        }
    }

    private void readBlocks(Cursor addresses, int offsetBytes, long count, long position, LongPredicate written) {
        for (long block = 0; addresses.remaining() > 0; block++) {
            long address = source.address(addresses);
            long firstPage = block * pages(count);
            if (address != NOWHERE && count <= pageEntries) {
                give(
                        block(address, "EADB", offsetBytes + count * entryBytes).skip(offsetBytes),
                        position + block * count);
            } else if (address != NOWHERE) {
                readPages(
                        address + blockStart + offsetBytes + CHECKSUM_BYTES,
                        count,
                        position + block * count,
                        page -> written.test(firstPage + page));
            }
        }
    }

    private void readPages(long address, long count, long position, LongPredicate written) {
        for (long page = 0; page < pages(count); page++) {
            if (written.test(page)) {
                long size = Math.min(pageEntries, count - page * pageEntries) * entryBytes;
                Cursor whole = source.at(
                        address + page * (pageEntries * entryBytes + CHECKSUM_BYTES), size + CHECKSUM_BYTES, WHAT);
                Cursor content = whole.part(size);
                whole.verifyChecksum();
                give(content, position + page * pageEntries);
            }
        }
    }

    private long pages(long count) {
        return (count + pageEntries - 1) / pageEntries;
    }

    private static boolean isSet(Cursor bitmap, long bit) {
        return (bitmap.rest().skip(bit / 8).u8() & (0x80 >> (bit % 8))) != 0;
    }

    private Cursor block(long address, String signature, long size) {
        Cursor whole = source.at(address, blockStart + size + CHECKSUM_BYTES, WHAT);
        Cursor content = whole.signed(signature).skip(blockStart - 4).part(size);
        whole.verifyChecksum();
        return content;
    }

    private void give(Cursor list, long first) {
        for (long position = first; list.remaining() > 0; position++) {
            entries.accept(list.part(entryBytes), position);
        }
    }
}
