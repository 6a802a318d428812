package io.seamark.common.netcdf;

/** A file that is fetched in parts. */
public interface ByteRanges {
    /** The part lies within the file, and is not empty. */
    byte[] read(long offset, int length);
}
