package io.seamark.common.pass;

/**
 * What measured a pass and what its temperatures mean.
 *
 * @param variant tells apart passes of one sensor at one time, such as two tiles
 */
public record Observation(String platform, String sensor, Kind kind, Depth depth, String variant) {
    /** The part of a file name that says what observed the pass, in the order of GHRSST's names. */
    public String label() {
        return depth.ghrsstName + "-" + fileNameSafe(sensor) + "_" + fileNameSafe(platform) + "-" + variant;
    }

    public Observation at(Depth other) {
        return new Observation(platform, sensor, kind, other, variant);
    }

    private static String fileNameSafe(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9]+", "_");
        return safe.substring(0, Math.min(24, safe.length()));
    }

    /** Ordered from the sharpest fronts to the smoothest. */
    public enum Kind {
        INFRARED,
        MICROWAVE,
        /** An interpolated or averaged field, with no time of day. */
        ANALYSIS
    }

    /** The layer of the sea whose temperature is given, with its GHRSST and CF names. */
    public enum Depth {
        SKIN("SSTskin", "sea_surface_skin_temperature"),
        SUBSKIN("SSTsubskin", "sea_surface_subskin_temperature"),
        BULK("SSTdepth", "sea_water_temperature"),
        FOUNDATION("SSTfnd", "sea_surface_foundation_temperature"),
        UNSTATED("SSTblend", "sea_surface_temperature");

        public final String ghrsstName;
        public final String standardName;

        Depth(String ghrsstName, String standardName) {
            this.ghrsstName = ghrsstName;
            this.standardName = standardName;
        }
    }
}
