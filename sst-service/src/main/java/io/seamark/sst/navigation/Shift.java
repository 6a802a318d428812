package io.seamark.sst.navigation;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;
import java.util.Arrays;

/**
 * Each pixel shows the ground that was predicted for the place this many columns and rows further on.
 *
 * @param yaw in radians: how far the scan lines are turned about the middle column, toward later rows at their end
 */
public record Shift(double columns, double rows, double yaw) {
    public Shift(double columns, double rows) {
        this(columns, rows, 0);
    }

    /** For another pass, whose middle column lies elsewhere. */
    Shift withoutYaw() {
        return new Shift(columns, rows);
    }

    Shift plus(Shift other) {
        return new Shift(columns + other.columns, rows + other.rows, yaw + other.yaw);
    }

    /** For each column, its distance from the middle one in the spacing of the rows: the rows that a radian moves it. */
    static double[] leverArms(Swath swath) {
        int width = swath.width();
        int start = (swath.height() - 1) / 2 * width;
        double[] arms = new double[width];
        for (int column = 1; column < width; column++) {
            Position place = swath.place(start + column);
            double step = place.distanceM(swath.place(start + column - 1))
                    / place.distanceM(swath.place(start + width + column));
            arms[column] = arms[column - 1] + (Double.isFinite(step) ? step : 0);
        }
        double middle = arms[width / 2];
        return Arrays.stream(arms).map(arm -> arm - middle).toArray();
    }

    /** The same pixels, in their true places. */
    public Swath applyTo(Swath swath) {
        float[] lon = new float[swath.lon().length];
        float[] lat = new float[lon.length];
        double[] arms = leverArms(swath);
        Rasters.forEachRow(swath.height(), row -> {
            for (int column = 0; column < swath.width(); column++) {
                Position place = placeAt(swath, column + columns, row + rows + yaw * arms[column]);
                lon[row * swath.width() + column] = (float) Earth.wrap(place.lon());
                lat[row * swath.width() + column] = (float) place.lat();
            }
        });
        return new Swath(swath.width(), lon, lat, swath.layers());
    }

    /** Bilinear between pixels, and straight on beyond the edges. */
    static Position placeAt(Swath swath, double column, double row) {
        int width = swath.width();
        int left = Math.max(0, Math.min(width - 2, (int) column));
        int top = Math.max(0, Math.min(swath.height() - 2, (int) row));
        int first = top * width + left;
        float[] lon = swath.lon();
        double right = column - left;
        double down = row - top;
        float lat = Sampling.blend(swath.lat(), first, 1, width, (float) right, (float) down);
        double origin = lon[first];

        double upper = right * Earth.wrap(lon[first + 1] - origin);
        double lower = (1 - right) * Earth.wrap(lon[first + width] - origin)
                + right * Earth.wrap(lon[first + width + 1] - origin);
        return new Position(origin + upper + down * (lower - upper), lat);
    }
}
