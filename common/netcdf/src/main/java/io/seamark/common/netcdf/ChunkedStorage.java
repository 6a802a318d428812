package io.seamark.common.netcdf;

import io.seamark.common.failure.Limits;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Elements in chunks of one shape, each compressed by itself.
 *
 * @param plainEdges whether chunks that reach beyond the variable are stored unfiltered
 */
record ChunkedStorage(FileBytes file, StoredType type, ChunkIndex index, Hdf5Filters filters, boolean plainEdges)
        implements Storage {
    /** Larger chunks are unpacked one at a time, to spare memory. */
    private static final long PARALLEL_BYTES = 16 * Limits.MEGABYTE;

    @Override
    public void read(Block wanted, Runs runs) {
        Block stored = wanted.shared(index.whole());
        List<ChunkIndex.Chunk> chunks = index.meeting(stored);
        int last = wanted.shape().length - 1;
        (filters.chunkBytes() <= PARALLEL_BYTES ? chunks.parallelStream() : chunks.stream()).forEach(chunk -> {
            Block own = index.blockOf(chunk);
            boolean plain = plainEdges && Block.size(own.shared(index.whole()).shape()) < Block.size(own.shape());
            ByteBuffer bytes = filters.unpack(file, chunk, plain ? -1 : chunk.skippedFilters())
                    .order(type.order());
            Block part = own.shared(stored);
            part.forEachIndex(
                    last,
                    at -> runs.accept(bytes, own.offsetOf(at) * type.size(), wanted.offsetOf(at), part.shape()[last]));
        });
    }
}
