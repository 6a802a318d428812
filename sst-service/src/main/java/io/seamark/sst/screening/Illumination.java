package io.seamark.sst.screening;

import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import java.time.Instant;

/** At each pixel: the sun's elevation in degrees, the slant of the view, and whether the sea mirrors the sun. */
public record Illumination(float[] sun, float[] secants, char[] elevations, boolean[] glint) {
    private static final double COS_GLINT_ANGLE = Math.cos(Math.toRadians(36));

    /**
     * A satellite whose zenith angle is unknown is taken to be overhead. Without its azimuth no pixel counts as glint,
     * so the tests by day run everywhere and reject true glint as cloud.
     */
    public static Illumination of(Swath swath, Instant time) {
        int size = swath.lon().length;
        Illumination light = new Illumination(new float[size], new float[size], new char[size], new boolean[size]);
        Sun sun = Sun.at(time);
        double sinDeclination = Math.sin(Math.toRadians(sun.lat()));
        double cosDeclination = Math.cos(Math.toRadians(sun.lat()));
        float[] seconds = swath.layers().get(Layer.TIME_OFFSET);
        float[] zenith = swath.layers().get(Layer.SATELLITE_ZENITH);
        float[] azimuth = swath.layers().get(Layer.SATELLITE_AZIMUTH);
        Rasters.forEachRow(swath.height(), row -> {
            for (int pixel = row * swath.width(); pixel < (row + 1) * swath.width(); pixel++) {
                double hour = sun.hourAngle(swath.lon()[pixel], Float.isNaN(seconds[pixel]) ? 0 : seconds[pixel]);
                double sinLat = Angles.sin(swath.lat()[pixel]);
                double cosLat = Angles.cos(swath.lat()[pixel]);
                double outward = cosDeclination * Angles.cos(hour);
                double up = sinLat * sinDeclination + cosLat * outward;
                light.sun[pixel] = (float) Angles.asin(up);
                double satellite = Float.isNaN(zenith[pixel]) ? 90 : 90 - Math.abs(zenith[pixel]);
                light.secants[pixel] = (float) (1 / Angles.sin(satellite));
                light.elevations[pixel] = Elevations.pack(light.sun[pixel], satellite);
                if (up > 0) {
                    double tilt = zenith[pixel];
                    double bearing = azimuth[pixel];
                    double toward = (cosLat * sinDeclination - sinLat * outward) * Angles.cos(bearing)
                            - cosDeclination * Angles.sin(hour) * Angles.sin(bearing);
                    light.glint[pixel] = up * Angles.cos(tilt) - Angles.sin(tilt) * toward >= COS_GLINT_ANGLE;
                }
            }
        });
        return light;
    }

    public double limit(Table table, int pixel) {
        return table.at(elevations[pixel]);
    }

    /** The length of the path through the air, in vertical paths. */
    public double secant(int pixel) {
        return secants[pixel];
    }
}
