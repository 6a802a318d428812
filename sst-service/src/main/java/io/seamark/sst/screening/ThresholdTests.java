package io.seamark.sst.screening;

import static io.seamark.common.geo.Earth.ZERO_CELSIUS;

import io.seamark.common.geo.Angles;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.PixelFlag;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

/** The cloud tests that look at one pixel at a time. */
public final class ThresholdTests {

    private ThresholdTests() {}

    /** The flags of each pixel. */
    public static int[] of(Swath swath, Illumination light, CloudLimits limits) {
        float[] t11 = swath.layers().get(Layer.T11);
        float[] t12 = swath.layers().get(Layer.T12);
        float[] t4 = swath.layers().get(Layer.T4);
        float[] albedo = swath.layers().get(Layer.ALBEDO);
        int[] flags = new int[t11.length];
        Rasters.forEachRow(swath.height(), row -> {
            for (int pixel = row * swath.width(); pixel < (row + 1) * swath.width(); pixel++) {
                double difference = t11[pixel] - t12[pixel];
                boolean spectral = difference > limits.cirrus().at(t11[pixel], light.secant(pixel))
                        || difference < light.limit(limits.smallestDifference(), pixel)
                        || t11[pixel] - t4[pixel] > light.limit(limits.fog(), pixel);
                boolean glint = light.glint()[pixel];
                boolean bright =
                        !glint && reflectance(albedo[pixel], light.sun()[pixel]) > light.limit(limits.bright(), pixel);
                flags[pixel] = (t11[pixel] < light.limit(limits.coldest(), pixel) ? PixelFlag.COLD_CLOUD.mask : 0)
                        | (spectral ? PixelFlag.CIRRUS_OR_FOG.mask : 0)
                        | (bright ? PixelFlag.BRIGHT_CLOUD.mask : 0)
                        | (glint ? PixelFlag.SUN_GLINT.mask : 0);
            }
        });
        return flags;
    }

    /** Divided by the cosine of the sun's zenith angle, in a form that stays finite at the horizon. */
    private static double reflectance(double albedo, double sunElevation) {
        double cosine = Angles.sin(sunElevation);
        return albedo * 24.35 / (2 * cosine + Math.sqrt(498.5225 * cosine * cosine + 1));
    }

    /** Colder than any sea at this latitude, upwelling and winter shelves included. */
    public static boolean isTooColdFor(double lat, double kelvin) {
        return kelvin < ZERO_CELSIUS + 10
                && kelvin < ZERO_CELSIUS + (lat > 0 ? 30 - lat : (46 + lat) / 2)
                && lat < 32
                && lat > -50;
    }
}
