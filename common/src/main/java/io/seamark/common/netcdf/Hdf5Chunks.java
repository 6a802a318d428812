package io.seamark.common.netcdf;

import io.seamark.common.raster.Zlib;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A variable's data as shuffled and deflated bands, with the one-node version 1 B-tree that indexes them. */
final class Hdf5Chunks {
    private static final int NODE_CAPACITY = 64;
    private static final int WANTED_BAND_BYTES = 1 << 19;

    private final int[] chunkShape;
    private final int bandAxis;
    private final List<byte[]> bands;

    Hdf5Chunks(byte[] data, int[] shape, int elementSize) {
        bandAxis = IntStream.range(0, shape.length)
                .filter(axis -> shape[axis] > 1)
                .findFirst()
                .orElse(0);
        int lines = shape[bandAxis];
        int lineBytes = data.length / lines;
        int bandLines =
                Math.min(lines, Math.max((lines + NODE_CAPACITY - 1) / NODE_CAPACITY, WANTED_BAND_BYTES / lineBytes));
        chunkShape = shape.clone();
        chunkShape[bandAxis] = bandLines;
        int bandBytes = bandLines * lineBytes;
        bands = IntStream.range(0, (lines + bandLines - 1) / bandLines)
                .parallel()
                .mapToObj(band -> Zlib.deflate(
                        shuffle(Arrays.copyOfRange(data, band * bandBytes, (band + 1) * bandBytes), elementSize)))
                .toList();
    }

    int[] chunkShape() {
        return chunkShape;
    }

    /** Appends the bands, then their index, and returns the index's address. */
    long appendTo(Bytes file) {
        Bytes node = new Bytes()
                .text("TREE")
                .u8(1, 0)
                .u16(bands.size())
                .u64(Bytes.NOWHERE)
                .u64(Bytes.NOWHERE);
        int headerSize = node.size();
        for (int band = 0; band < bands.size(); band++) {
            node.raw(key(band, bands.get(band).length)).u64(file.size());
            file.raw(bands.get(band));
        }
        byte[] endKey = key(bands.size(), 0);
        long address = file.size();
        file.raw(node.raw(endKey)
                .padTo(headerSize + NODE_CAPACITY * (endKey.length + Long.BYTES) + endKey.length)
                .toArray());
        return address;
    }

    private byte[] key(int band, int storedSize) {
        Bytes key = new Bytes().u32(storedSize).u32(0);
        for (int axis = 0; axis <= chunkShape.length; axis++) {
            key.u64(axis == bandAxis ? (long) band * chunkShape[axis] : 0);
        }
        return key.toArray();
    }

    private static byte[] shuffle(byte[] band, int elementSize) {
        int count = band.length / elementSize;
        byte[] shuffled = new byte[band.length];
        for (int part = 0; part < elementSize; part++) {
            for (int i = 0; i < count; i++) {
                shuffled[part * count + i] = band[i * elementSize + part];
            }
        }
        return shuffled;
    }
}
