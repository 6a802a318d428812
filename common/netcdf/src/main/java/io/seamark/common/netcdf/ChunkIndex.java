package io.seamark.common.netcdf;

import io.seamark.common.failure.Limits;
import io.seamark.common.netcdf.Hdf5Attributes.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where each chunk of a variable lies, from any of HDF5's six kinds of index. */
final class ChunkIndex {
    /**
     * One stored chunk.
     *
     * @param number its place among all that the variable could have, along the last axis first
     * @param skippedFilters a bit for each filter that was not applied to it
     */
    record Chunk(long number, long address, long size, int skippedFilters) {}

    private static final int SINGLE = 1;
    private static final int IMPLICIT = 2;
    private static final int FIXED_ARRAY = 3;
    private static final int EXTENSIBLE_ARRAY = 4;
    private static final int TREE = 5;

    private final Hdf5Source source;
    private final String what;
    private final Space space;
    private final int[] sides;
    private final Hdf5Filters filters;
    /** How many chunks there are along each axis. */
    private final int[] counts;

    private final Map<Long, Chunk> chunks = new HashMap<>();
    private long storedBytes;

    ChunkIndex(Hdf5Source source, String what, Space space, int[] sides, Hdf5Filters filters) {
        this.source = source;
        this.what = what;
        this.space = space;
        this.sides = sides;
        this.filters = filters;
        counts = IntStream.range(0, sides.length)
                .map(axis -> (int) along(axis, space.shape()[axis]))
                .toArray();
        Limits.requireCount(what, Block.size(counts), "places for chunks", 1L << 53);
    }

    private long along(int axis, long length) {
        return (length - 1 + sides[axis]) / sides[axis];
    }

    void readOld(long address) {
        if (address != Hdf5Source.NOWHERE) {
            Hdf5Trees.walkOld(source, address, 8 * (sides.length + 2), (key, chunk) -> {
                long size = key.number(4);
                int skipped = (int) key.number(4);
                long[] place = new long[sides.length];
                for (int axis = 0; axis < place.length; axis++) {
                    long start = key.number(8);
                    if (start < 0 || start % sides[axis] != 0) {
                        throw key.damaged("puts a chunk of " + what + " between two places");
                    }
                    place[axis] = start / sides[axis];
                }
                add(place, chunk, size, skipped);
            });
        }
    }

    /** Takes a layout message of version 4, at the kind of its index. */
    void read(Cursor layout, boolean singleIsFiltered) {
        int kind = layout.u8();
        if (kind < SINGLE || kind > TREE) {
            throw layout.damaged("gives " + what + " an index of the unknown kind " + kind);
        }
        long size = kind == SINGLE && singleIsFiltered ? source.length(layout) : filters.chunkBytes();
        int skipped = kind == SINGLE && singleIsFiltered ? (int) layout.number(4) : 0;
        long address = source.address(layout.skip(kind == FIXED_ARRAY ? 1 : kind > FIXED_ARRAY ? kind + 1 : 0));
        if (address == Hdf5Source.NOWHERE) {
            return;
        }
        ChunkArrays arrays = new ChunkArrays(source, (entry, position) -> add(placeOf(position), entry));
        switch (kind) {
            case SINGLE -> add(new long[sides.length], address, size, skipped);
            case IMPLICIT -> {
                double all = IntStream.range(0, sides.length)
                        .mapToDouble(axis -> (double) Math.max(1, along(axis, space.largest()[axis])))
                        .reduce(1, (a, b) -> a * b);
                source.file.require((double) address, all * size, what);
                for (long position = 0; position < all; position++) {
                    add(placeOf(position), address + position * size, size, 0);
                }
            }
            case FIXED_ARRAY -> arrays.readFixed(address);
            case EXTENSIBLE_ARRAY -> arrays.readExtensible(address);
            default ->
                Hdf5Trees.walk(source, address, record -> {
                    Cursor entry = record.part(record.remaining() - 8L * sides.length);
                    add(
                            IntStream.range(0, sides.length)
                                    .mapToLong(axis -> record.number(8))
                                    .toArray(),
                            entry);
                });
        }
    }

    /** An array has room for the largest shape that the variable may take, with its unlimited axis first. */
    private long[] placeOf(long position) {
        long[] place = new long[sides.length];
        int first = IntStream.range(0, sides.length)
                .filter(axis -> space.largest()[axis] < 0)
                .findFirst()
                .orElse(0);
        place[first] = position;
        for (int axis = sides.length - 1; axis >= 0; axis--) {
            if (axis != first) {
                long room = Math.max(1, along(axis, space.largest()[axis]));
                place[axis] = place[first] % room;
                place[first] /= room;
            }
        }
        return place;
    }

    private void add(long[] place, Cursor entry) {
        long address = source.address(entry);
        boolean filtered = entry.remaining() > 0;
        long size = filtered ? entry.number(entry.remaining() - 4) : filters.chunkBytes();
        add(place, address, size, filtered ? (int) entry.number(4) : 0);
    }

    private void add(long[] place, long address, long size, int skipped) {
        long number = 0;
        for (int axis = 0; axis < place.length; axis++) {
            if (address == Hdf5Source.NOWHERE || place[axis] < 0 || place[axis] >= counts[axis]) {
                return;
            }
            number = number * counts[axis] + place[axis];
        }
        source.file.require((double) address, (double) size, "a chunk of " + what);
        storedBytes += size;
        if (chunks.put(number, new Chunk(number, address, size, skipped)) != null || storedBytes > source.file.length) {
            throw FileBytes.damaged("the chunks of " + what + " overlap");
        }
        Limits.requireCount(what, chunks.size(), "chunks or more", Limits.CHUNKS);
    }

    /** The indices that a chunk covers, which may reach beyond the variable. */
    Block blockOf(Chunk chunk) {
        int[] origin = new int[sides.length];
        long rest = chunk.number();
        for (int axis = sides.length - 1; axis >= 0; axis--) {
            origin[axis] = (int) (rest % counts[axis]) * sides[axis];
            rest /= counts[axis];
        }
        return new Block(origin, sides);
    }

    Block whole() {
        return new Block(new int[sides.length], space.shape());
    }

    /** The stored chunks that meet a block within the variable. */
    List<Chunk> meeting(Block wanted) {
        Block places = new Block(new int[sides.length], new int[sides.length]);
        Arrays.setAll(places.origin(), axis -> wanted.origin()[axis] / sides[axis]);
        Arrays.setAll(places.shape(), axis -> (int) along(axis, wanted.end(axis)) - places.origin()[axis]);
        if (Block.size(places.shape()) > chunks.size()) {
            return chunks.values().stream()
                    .filter(chunk -> Block.size(blockOf(chunk).shared(wanted).shape()) > 0)
                    .toList();
        }
        List<Chunk> found = new ArrayList<>();
        places.forEachIndex(sides.length, place -> {
            long number = 0;
            for (int axis = 0; axis < place.length; axis++) {
                number = number * counts[axis] + place[axis];
            }
            Chunk chunk = chunks.get(number);
            if (chunk != null) {
                found.add(chunk);
            }
        });
        return found;
    }
}
