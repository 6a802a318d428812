package io.seamark.sst.screening;

import io.seamark.common.geo.Angles;
import io.seamark.common.geo.Sun;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Swath;
import java.util.Arrays;

/** Finds the sun's elevation and its glint at a few pixels of a line, and between them wherever they do not change evenly. */
final class Sunlight {
    private static final double COS_GLINT_ANGLE = Math.cos(Math.toRadians(36));
    private static final int SPAN_PIXELS = 16;

    /** As good as the sun's own place. It moves this far in the seconds below. */
    private static final double TOLERANCE_DEGREES = 0.01;

    private static final float TOLERANCE_SECONDS = 2;

    private final Swath swath;
    private final Sun sun;
    private final double sinDeclination;
    private final double cosDeclination;
    private final float[] seconds;
    private final float[] zenith;
    private final float[] azimuth;
    private final float[] elevation;
    private final boolean[] glint;

    Sunlight(Swath swath, Sun sun, Illumination into) {
        this.swath = swath;
        this.sun = sun;
        sinDeclination = Math.sin(Math.toRadians(sun.lat()));
        cosDeclination = Math.cos(Math.toRadians(sun.lat()));
        seconds = swath.layers().get(Layer.TIME_OFFSET);
        zenith = into.zenith();
        azimuth = swath.layers().get(Layer.SATELLITE_AZIMUTH);
        elevation = into.sun();
        glint = into.glint();
    }

    void fill(int first, int end) {
        find(first, first + 1);
        for (int left = first; left < end - 1; left += SPAN_PIXELS) {
            fillAfter(left, Math.min(end - 1, left + SPAN_PIXELS));
        }
    }

    private void fillAfter(int left, int right) {
        int middle = (left + right + 1) / 2;
        find(middle, middle + 1);
        find(right, right + 1);
        float step = (elevation[right] - elevation[left]) / (right - left);
        if (Math.abs(elevation[left] + (middle - left) * step - elevation[middle]) < TOLERANCE_DEGREES
                && glint[left] == glint[middle]
                && glint[middle] == glint[right]
                && isSeenAtOnce(left, right)) {
            for (int pixel = left + 1; pixel < right; pixel++) {
                elevation[pixel] = elevation[left] + (pixel - left) * step;
            }
            Arrays.fill(glint, left + 1, right, glint[left]);
        } else {
            find(left + 1, right);
        }
    }

    /** A map that was pieced together from several passes has a time for each pixel. */
    private boolean isSeenAtOnce(int left, int right) {
        for (int pixel = left + 1; pixel <= right; pixel++) {
            if (Math.abs(secondsOf(pixel) - secondsOf(left)) > TOLERANCE_SECONDS) {
                return false;
            }
        }
        return true;
    }

    private float secondsOf(int pixel) {
        return Float.isNaN(seconds[pixel]) ? 0 : seconds[pixel];
    }

    private void find(int first, int end) {
        for (int pixel = first; pixel < end; pixel++) {
            double hour = sun.hourAngle(swath.lon()[pixel], secondsOf(pixel));
            double sinLat = Angles.sin(swath.lat()[pixel]);
            double cosLat = Angles.cos(swath.lat()[pixel]);
            double outward = cosDeclination * Angles.cos(hour);
            double up = sinLat * sinDeclination + cosLat * outward;
            elevation[pixel] = (float) Angles.asin(up);
            if (up > 0) {
                double toward = (cosLat * sinDeclination - sinLat * outward) * Angles.cos(azimuth[pixel])
                        - cosDeclination * Angles.sin(hour) * Angles.sin(azimuth[pixel]);
                glint[pixel] = up * Angles.cos(zenith[pixel]) - Angles.sin(zenith[pixel]) * toward >= COS_GLINT_ANGLE;
            }
        }
    }
}
