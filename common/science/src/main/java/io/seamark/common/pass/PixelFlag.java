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
    /** No sea has this temperature, or the satellite stands too low. */
    OUT_OF_RANGE(128),
    COLD_CLOUD(256),
    /** The differences between the thermal channels show cirrus or fog. */
    CIRRUS_OR_FOG(512),
    BRIGHT_CLOUD(1024),
    /** Uneven in a way that a front is not, or the cold rim of a cloud. */
    BROKEN_CLOUD(2048),
    COLDER_THAN_FIRST_GUESS(4096),
    SUN_GLINT(8192),
    SINGLE_CHANNEL(16384);

    public static final int CLOUD =
            COLD_CLOUD.mask | CIRRUS_OR_FOG.mask | BRIGHT_CLOUD.mask | BROKEN_CLOUD.mask | COLDER_THAN_FIRST_GUESS.mask;

    public final int mask;

    PixelFlag(int mask) {
        this.mask = mask;
    }

    /** Takes a value of {@link Layer#FLAGS}, in which a gap has no bit set. */
    public boolean isSet(float flags) {
        return ((int) flags & mask) != 0;
    }
}
