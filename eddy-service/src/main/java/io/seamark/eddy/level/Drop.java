package io.seamark.eddy.level;

/**
 * The sea level at an eddy's centre less that at a radius, in metres.
 *
 * @param errorM about 68 % of true errors are smaller
 */
public record Drop(double metres, double errorM, Method method) {
    /** Where the speeds came from. */
    public enum Method {
        /** The published radial profile of marker vectors. */
        PROFILE,
        /** The sea level of the current field. */
        FIELD
    }
}
