package io.seamark.common.netcdf;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.netcdf.Hdf5Attributes.Space;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a dataset's elements: within its header, in one piece, or in chunks. */
record Hdf5Layout(Hdf5Source source, String what, StoredType type, Space space) {
    private static final int COMPACT = 0;
    private static final int CONTIGUOUS = 1;
    private static final int CHUNKED = 2;

    /** The layout is read with the first elements, so that a variable that nobody needs cannot spoil its file. */
    Storage storage(Hdf5Object dataset, int[] shape) {
        return new Storage() {
            private @Nullable Storage found;

            @Override
            public void read(Block wanted, Runs runs) {
                found().read(wanted, runs);
            }

            private synchronized Storage found() {
                if (found == null) {
                    found = find(dataset, shape);
                }
                return found;
            }
        };
    }

    private Storage find(Hdf5Object dataset, int[] shape) {
        Cursor message = dataset.find(Hdf5Object.LAYOUT).orElseThrow();
        int version = message.u8();
        int axes = version < 3 ? message.u8() : 0;
        int kind = message.u8();
        message.skip(version < 3 ? 5 : 0);
        if (kind > CHUNKED || dataset.find(Hdf5Object.EXTERNAL_FILES).isPresent()) {
            throw new BadInputException(what + " keeps its values in other files, which are never opened");
        }
        if (kind != CHUNKED && !Arrays.equals(shape, space.shape())) {
            throw FileBytes.damaged(what + " is unlimited but has no chunks");
        }
        if (kind == COMPACT) {
            Cursor content = message.part(version < 3 ? message.skip(4L * axes).number(4) : message.u16());
            byte[] bytes = new byte[content.remaining()];
            content.bytes(bytes.length).get(bytes);
            return new PlainStorage(FileBytes.of(bytes), what, 0, type, shape, 0);
        }
        if (kind == CONTIGUOUS) {
            long address = source.address(message);
            return address == Hdf5Source.NOWHERE
                    ? Storage.UNWRITTEN
                    : new PlainStorage(source.file, what, address, type, shape, 0);
        }
        return chunked(dataset, message, version, axes);
    }

    private Storage chunked(Hdf5Object dataset, Cursor message, int version, int statedAxes) {
        int flags = version < 4 ? 0 : message.u8();
        int axes = version < 3 ? statedAxes : message.u8();
        long oldIndex = version < 4 ? source.address(message) : Hdf5Source.NOWHERE;
        int sideBytes = version < 4 ? 4 : message.u8();
        // The last axis counts the bytes of an element.
        int[] sides = new int[axes];
        Arrays.setAll(sides, axis -> message.count(sideBytes));
        if (axes < 2 || axes != space.shape().length + 1 || Block.size(sides) == 0 || sides[axes - 1] != type.size()) {
            throw FileBytes.damaged(what + " has chunks of " + Arrays.toString(sides) + " bytes, which do not fit it");
        }
        Hdf5Filters filters = new Hdf5Filters(what, dataset.find(Hdf5Object.FILTERS), Block.size(sides));
        ChunkIndex index = new ChunkIndex(source.forIndex(), what, space, Arrays.copyOf(sides, axes - 1), filters);
        if (version < 4) {
            index.readOld(oldIndex);
        } else {
            index.read(message, (flags & 2) != 0);
        }
        return new ChunkedStorage(source.file, type, index, filters, (flags & 1) != 0);
    }
}
