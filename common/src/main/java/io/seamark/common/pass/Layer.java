package io.seamark.common.pass;

/** A quantity held for each pixel of a pass, in the one scale that Seamark uses inside. */
public enum Layer {
    /** Kelvin, before the SSES bias is taken off. */
    SST,
    /** GHRSST's scale: 0 no data, 1 bad, 2 worst usable, up to 5 best. */
    QUALITY,
    /** Seconds from the pass's nominal time to the pixel's. */
    TIME_OFFSET,
    /** Kelvin, to be subtracted. */
    SSES_BIAS,
    /** Kelvin. */
    SSES_DEVIATION,
    /** Metres per second at 10 m. */
    WIND,
    /** The bits of {@link PixelFlag}. */
    FLAGS
}
