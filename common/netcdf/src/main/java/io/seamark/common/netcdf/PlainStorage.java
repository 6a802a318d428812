package io.seamark.common.netcdf;

import java.nio.ByteBuffer;

/**
 * Elements that lie one after another, uncompressed.
 *
 * @param recordBytes from one index of the first axis to the next, if other variables lie between; else zero
 */
record PlainStorage(FileBytes file, String what, long address, StoredType type, int[] shape, long recordBytes)
        implements Storage {
    private static final int ELEMENTS_AT_ONCE = 1 << 17;

    PlainStorage {
        double bytes = Block.size(shape) * type.size();
        if (bytes > 0) {
            file.require(
                    (double) address,
                    recordBytes == 0 ? bytes : (shape[0] - 1.0) * recordBytes + bytes / shape[0],
                    what);
        }
    }

    @Override
    public void read(Block wanted, Runs runs) {
        // Axes that are wanted whole join the one before them in a single run.
        int axis = shape.length;
        int joined = 1;
        for (boolean whole = true; whole && axis > (recordBytes == 0 ? 0 : 1); ) {
            axis--;
            joined *= wanted.shape()[axis];
            whole = wanted.shape()[axis] == shape[axis];
        }
        int length = joined;
        wanted.forEachIndex(axis, index -> {
            for (int done = 0; done < length; done += ELEMENTS_AT_ONCE) {
                int count = Math.min(ELEMENTS_AT_ONCE, length - done);
                ByteBuffer bytes = file.read(addressOf(index) + (long) done * type.size(), count * type.size(), what);
                runs.accept(bytes.order(type.order()), 0, wanted.offsetOf(index) + done, count);
            }
        });
    }

    private long addressOf(int[] index) {
        long element = 0;
        for (int axis = recordBytes == 0 ? 0 : 1; axis < shape.length; axis++) {
            element = element * shape[axis] + index[axis];
        }
        return address + (recordBytes == 0 ? 0 : index[0] * recordBytes) + element * type.size();
    }
}
