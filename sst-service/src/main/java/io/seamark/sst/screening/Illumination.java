package io.seamark.sst.screening;

import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.time.Instant;

/** At each pixel: the sun's elevation and the satellite's zenith angle in degrees, and whether the sea mirrors the sun. */
public record Illumination(float[] sun, float[] zenith, char[] elevations, boolean[] glint) {
    /** Scenes hold the zenith angle in these steps. */
    private static final int STEPS_PER_DEGREE = 100;

    private static final float[] SECANTS =
            Rasters.of(90 * STEPS_PER_DEGREE + 1, step -> 1 / Angles.sin(90 - (double) step / STEPS_PER_DEGREE));

    /**
     * A satellite whose zenith angle is unknown is taken to be overhead. Without its azimuth no pixel counts as glint,
     * so the tests by day run everywhere and reject true glint as cloud.
     */
    public static Illumination of(Swath swath, Instant time) {
        int size = swath.lon().length;
        Illumination light = new Illumination(
                new float[size], swath.layers().get(Layer.SATELLITE_ZENITH), new char[size], new boolean[size]);
        Sunlight sunlight = new Sunlight(swath, Sun.at(time), light);
        Rasters.forEachRow(swath.height(), row -> {
            sunlight.fill(row * swath.width(), (row + 1) * swath.width());
            light.pack(row * swath.width(), (row + 1) * swath.width());
        });
        return light;
    }

    private void pack(int first, int end) {
        for (int pixel = first; pixel < end; pixel++) {
            elevations[pixel] =
                    Elevations.pack(sun[pixel], Float.isNaN(zenith[pixel]) ? 90 : 90 - Math.abs(zenith[pixel]));
        }
    }

    public double limit(Table table, int pixel) {
        return table.byElevations()[elevations[pixel]];
    }

    /** The length of the path through the air, in vertical paths. */
    public double secant(int pixel) {
        return SECANTS[Math.min(SECANTS.length - 1, (int) (Math.abs(zenith[pixel]) * STEPS_PER_DEGREE + 0.5f))];
    }
}
