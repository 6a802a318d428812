package io.seamark.common.netcdf;

import java.nio.ByteBuffer;

/** Where the elements of a variable lie. */
@FunctionalInterface
interface Storage {
    Storage UNWRITTEN = (wanted, runs) -> {};

    /** Takes elements that follow one another both in some bytes and in the wanted block. */
    @FunctionalInterface
    interface Runs {
        void accept(ByteBuffer bytes, int firstByte, int firstInBlock, int count);
    }

    /** Leaves out what was never written. Runs may come in any order and from several threads. */
    void read(Block wanted, Runs runs);
}
