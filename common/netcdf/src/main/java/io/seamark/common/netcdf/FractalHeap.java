package io.seamark.common.netcdf;

import static io.seamark.common.netcdf.Hdf5Source.log2;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where HDF5 keeps links or attributes once there are more than eight. Its blocks form a table whose rows double in
 * size, and the largest rows hold further tables. An object too large for a block lies apart and is called huge.
 */
final class FractalHeap {
    private record Extent(long address, long size) {}

    private static final String WHAT = "the heap";

    private final Hdf5Source source;
    private final boolean checksummed;
    private final int width;
    private final long firstSize;
    private final long largestSize;
    private final int offsetBytes;
    private final int sizeBytes;
    private final TreeMap<Long, Cursor> blocksByOffset = new TreeMap<>();
    private final Map<Long, Extent> huge = new HashMap<>();

    private FractalHeap(Hdf5Source source, long address) {
        this.source = source;
        Cursor header = source.atMost(address, 160, WHAT).signed("FRHP");
        if (header.skip(3).u16() != 0) {
            throw Hdf5Source.unsupported("its header is compressed");
        }
        checksummed = (header.u8() & 2) != 0;
        long largestObject = header.number(4);
        long hugeIndex = source.address(header.skip(source.lengthBytes));
        width = header.skip(9L * source.lengthBytes + source.addressBytes).u16();
        firstSize = header.count(source.lengthBytes);
        largestSize = header.count(source.lengthBytes);
        offsetBytes = (header.u16() + 7) / 8;
        sizeBytes = Math.min((log2(largestSize) + 7) / 8, log2(largestObject) / 8 + 1);
        long root = source.address(header.skip(2));
        int rows = header.u16();
        header.verifyChecksum();
        if (width == 0 || firstSize == 0 || rows > 32) {
            throw header.damaged("claims " + rows + " rows of " + width + " blocks of " + firstSize + " bytes");
        }
        if (root != Hdf5Source.NOWHERE && rows == 0) {
            readBlock(root, firstSize, 0);
        } else if (root != Hdf5Source.NOWHERE) {
            readTable(root, rows, 0);
        }
        if (hugeIndex != Hdf5Source.NOWHERE) {
            Hdf5Trees.walk(source, hugeIndex, record -> {
                Extent extent = new Extent(source.address(record), source.length(record));
                huge.put(record.number(record.remaining()), extent);
            });
        }
    }

    /**
     * The objects that a link-info or an attribute-info message leads to.
     *
     * @param info placed at the address of the heap, which that of the index by name follows
     */
    static List<Cursor> objects(Hdf5Source source, Cursor info, int idStart, int idBytes) {
        long address = source.address(info);
        List<Cursor> objects = new ArrayList<>();
        if (address != Hdf5Source.NOWHERE) {
            FractalHeap heap = new FractalHeap(source, address);
            Hdf5Trees.walk(
                    source,
                    source.address(info),
                    record -> objects.add(heap.object(record.skip(idStart).part(idBytes))));
        }
        return objects;
    }

    private void readTable(long address, int rows, long firstOffset) {
        int start = 5 + source.addressBytes + offsetBytes;
        long entryBytes = (long) rows * width * source.addressBytes;
        Cursor table = source.at(address, start + entryBytes + Hdf5Source.CHECKSUM_BYTES, WHAT);
        Cursor entries = table.signed("FHIB").skip(start - 4).part(entryBytes);
        table.verifyChecksum();
        long offset = firstOffset;
        for (int entry = 0; entry < rows * width; entry++) {
            long size = firstSize << Math.max(0, entry / width - 1);
            long child = source.address(entries);
            if (child != Hdf5Source.NOWHERE && size <= largestSize) {
                readBlock(child, size, offset);
            } else if (child != Hdf5Source.NOWHERE) {
                readTable(child, Math.min(rows - 1, log2(size) - log2(firstSize * width) + 1), offset);
            }
            offset += size;
        }
    }

    private void readBlock(long address, long size, long offset) {
        Cursor block = source.at(address, size, WHAT);
        Cursor fields = block.rest().signed("FHDB").skip(1L + source.addressBytes + offsetBytes);
        if (checksummed) {
            // This checksum lies within the bytes that it covers, and counts as zero there.
            int stated = (int) fields.rest().number(Hdf5Source.CHECKSUM_BYTES);
            ByteBuffer covered =
                    ByteBuffer.allocate((int) size).put(block.rest().bytes(size));
            if (Lookup3.hash(covered.putInt(fields.position(), 0).array()) != stated) {
                throw block.damaged("fails its checksum");
            }
        }
        blocksByOffset.put(offset, block);
    }

    private Cursor object(Cursor id) {
        int first = id.u8();
        if (first >> 4 == 2) {
            return id.part((first & 15) + 1);
        }
        if (first >> 4 == 1) {
            Extent extent = huge.get(id.number(id.remaining()));
            if (extent != null) {
                return source.at(extent.address(), extent.size(), WHAT);
            }
        } else {
            long offset = id.number(offsetBytes);
            long size = id.number(sizeBytes);
            Map.Entry<Long, Cursor> block = blocksByOffset.floorEntry(offset);
            if (block != null) {
                source.charge(size);
                return block.getValue().rest().skip(offset - block.getKey()).part(size);
            }
        }
        throw id.damaged("names a link or an attribute that is missing");
    }
}
