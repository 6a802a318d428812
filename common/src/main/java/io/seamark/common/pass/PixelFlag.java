package io.seamark.common.pass;

/** The bits of {@code l2p_flags}. The first six are GHRSST's; the others say which of Seamark's tests fired. */
public enum PixelFlag {
    MICROWAVE(1),
    LAND(2),
    ICE(4),
    LAKE(8),
    RIVER(16),
    RESERVED(32),
    REJECTED_BY_PRODUCER(64),
    OUT_OF_RANGE(128);

    public final int mask;

    PixelFlag(int mask) {
        this.mask = mask;
    }

    /** Takes a value of {@link Layer#FLAGS}, in which a gap has no bit set. */
    public boolean isSet(float flags) {
        return ((int) flags & mask) != 0;
    }
}
