package io.seamark.common.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bob Jenkins's lookup3 hash with a seed of zero, which is HDF5's metadata checksum. */
final class Lookup3 {
    private static final int BLOCK = 12;
    private static final int[] MIX_ROTATIONS = {4, 6, 8, 16, 19, 4};
    private static final int[] FINAL_ROTATIONS = {14, 11, 25, 16, 4, 14, 24};

    private Lookup3() {}

    static int hash(byte[] bytes) {
        int[] state = new int[3];
        Arrays.fill(state, 0xDEADBEEF + bytes.length);
        int blocks = (bytes.length + BLOCK - 1) / BLOCK;
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(bytes, blocks * BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
        for (int block = 1; block <= blocks; block++) {
            for (int i = 0; i < 3; i++) {
                state[i] += words.getInt();
            }
            if (block < blocks) {
                mix(state);
            } else {
                finish(state);
            }
        }
        return state[2];
    }

    private static void mix(int[] state) {
        for (int step = 0; step < MIX_ROTATIONS.length; step++) {
            int previous = (step + 2) % 3;
            state[step % 3] =
                    (state[step % 3] - state[previous]) ^ Integer.rotateLeft(state[previous], MIX_ROTATIONS[step]);
            state[previous] += state[(step + 1) % 3];
        }
    }

    private static void finish(int[] state) {
        for (int step = 0; step < FINAL_ROTATIONS.length; step++) {
            int source = state[(step + 1) % 3];
            int target = (step + 2) % 3;
            state[target] = (state[target] ^ source) - Integer.rotateLeft(source, FINAL_ROTATIONS[step]);
        }
    }
}
