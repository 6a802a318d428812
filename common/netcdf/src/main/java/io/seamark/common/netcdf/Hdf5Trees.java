package io.seamark.common.netcdf;

import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Walks all entries of HDF5's two kinds of B-tree. Each level must be lower than the last, so a walk ends. */
final class Hdf5Trees {
    private static final String WHAT = "the index";
    private static final int DEEPEST = 32;
    /** A node's signature, version, type and checksum. */
    private static final int NODE_OVERHEAD = 10;

    private final Hdf5Source source;
    private final int recordBytes;
    private final int countBytes;
    /** For each level, the bytes that hold the number of records in and below one of its nodes. */
    private final int[] totalBytes;

    private Hdf5Trees(Hdf5Source source, int nodeBytes, int recordBytes, int depth) {
        this.source = source;
        this.recordBytes = recordBytes;
        long total = ((long) nodeBytes - NODE_OVERHEAD) / recordBytes;
        countBytes = bytesFor(total);
        totalBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            int most = (nodeBytes - NODE_OVERHEAD - pointerBytes(level)) / (recordBytes + pointerBytes(level));
            total = (most + 1) * total + most;
            totalBytes[level] = bytesFor(total);
        }
    }

    private static int bytesFor(long count) {
        return Hdf5Source.log2(count) / 8 + 1;
    }

    private int pointerBytes(int level) {
        return source.addressBytes + countBytes + totalBytes[level - 1];
    }

    /** Version 1: gives the key and the address of each entry of the lowest level. */
    static void walkOld(Hdf5Source source, long root, int keyBytes, ObjLongConsumer<Cursor> entries) {
        walkOld(source, root, keyBytes, DEEPEST, entries);
    }

    private static void walkOld(
            Hdf5Source source, long node, int keyBytes, int above, ObjLongConsumer<Cursor> entries) {
        Cursor start = source.at(node, 8, WHAT).signed("TREE");
        int level = start.skip(1).u8();
        if (level >= above) {
            throw start.damaged("runs in a circle");
        }
        Cursor list = source.at(
                node + 8 + 2L * source.addressBytes, (long) start.u16() * (keyBytes + source.addressBytes), WHAT);
        while (list.remaining() > 0) {
            Cursor key = list.part(keyBytes);
            if (level == 0) {
                entries.accept(key, source.address(list));
            } else {
                walkOld(source, source.address(list), keyBytes, level, entries);
            }
        }
    }

    /** Version 2: gives each record, in no particular order. */
    static void walk(Hdf5Source source, long address, Consumer<Cursor> records) {
        Cursor header = source.atMost(address, 40, WHAT).signed("BTHD");
        int nodeBytes = header.skip(2).count(4);
        int recordBytes = header.u16();
        int depth = header.u16();
        long root = source.address(header.skip(2));
        int count = header.u16();
        header.skip(source.lengthBytes).verifyChecksum();
        if (recordBytes == 0 || depth > DEEPEST) {
            throw header.damaged("claims " + depth + " levels of records of " + recordBytes + " bytes");
        }
        if (root != Hdf5Source.NOWHERE) {
            new Hdf5Trees(source, nodeBytes, recordBytes, depth).walk(root, count, depth, records);
        }
    }

    private void walk(long address, long count, int level, Consumer<Cursor> records) {
        long pointers = level == 0 ? 0 : (count + 1) * pointerBytes(level);
        Cursor node = source.at(address, NODE_OVERHEAD + count * recordBytes + pointers, WHAT)
                .signed(level == 0 ? "BTLF" : "BTIN");
        Cursor own = node.skip(2).part(count * recordBytes);
        Cursor children = node.part(pointers);
        node.verifyChecksum();
        while (own.remaining() > 0) {
            records.accept(own.part(recordBytes));
        }
        while (children.remaining() > 0) {
            Cursor child = children.part(pointerBytes(level));
            walk(source.address(child), child.number(countBytes), level - 1, records);
        }
    }
}
