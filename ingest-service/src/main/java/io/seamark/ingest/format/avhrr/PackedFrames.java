package io.seamark.ingest.format.avhrr;

import io.seamark.common.failure.Limits;
import io.seamark.ingest.format.radiometer.Fields;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;

/** HRPT as it leaves the bit synchroniser: ten-bit words end to end, with frames that start at any bit. */
final class PackedFrames {
    private static final int WORD_BITS = 10;
    private static final int FRAME_BITS = WORD_BITS * MinorFrames.WORDS;
    private static final int SYNC_BITS = WORD_BITS * MinorFrames.SYNC.size();
    private static final long SYNC =
            MinorFrames.SYNC.stream().mapToLong(word -> word).reduce(0, (bits, word) -> (bits << WORD_BITS) | word);

    private PackedFrames() {}

    /** Each frame keeps its place in the file, counted in words, so that lost frames still show. */
    static MinorFrames unpack(ByteBuffer packed) {
        long[] starts = frameStarts(packed);
        long size = starts.length == 0 ? 0 : 2 * (packed.limit() * 8L / WORD_BITS);
        Limits.requireMemory("unpacking it", (double) size + packed.limit());
        ByteBuffer words = ByteBuffer.allocate((int) size);
        int[] offsets = new int[starts.length];
        for (int frame = 0; frame < starts.length; frame++) {
            offsets[frame] = 2 * (int) (starts[frame] / WORD_BITS);
            words.position(offsets[frame]);
            for (long bit = starts[frame]; bit < starts[frame] + FRAME_BITS; bit += WORD_BITS) {
                int first = (int) (bit >> 3);
                int three =
                        (Fields.u16(packed, first) << 8) | Fields.u8(packed, Math.min(packed.limit() - 1, first + 2));
                words.putShort((short) ((three >> (24 - WORD_BITS - (int) (bit & 7))) & 0x3FF));
            }
        }
        return new MinorFrames(words, offsets);
    }

    /** In bits. A frame that the next one cuts short is left out. */
    private static long[] frameStarts(ByteBuffer packed) {
        LongStream.Builder starts = LongStream.builder();
        long end = packed.limit() * 8L;
        long open = -1;
        long window = 0;
        for (int at = 0; at < packed.limit(); at++) {
            int octet = Fields.u8(packed, at);
            for (int bit = 0; bit < 8; bit++) {
                window = ((window << 1) | ((octet >> (7 - bit)) & 1)) & ((1L << SYNC_BITS) - 1);
                if (Long.bitCount(window ^ SYNC) <= MinorFrames.WRONG_SYNC_BITS) {
                    long start = at * 8L + bit + 1 - SYNC_BITS;
                    if (open >= 0 && start >= open + FRAME_BITS) {
                        starts.add(open);
                    }
                    open = start;
                }
            }
        }
        if (open >= 0 && open + FRAME_BITS <= end) {
            starts.add(open);
        }
        return starts.build().toArray();
    }
}
