package io.seamark.sst.navigation;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;
import io.seamark.common.raster.Sampling;

/** Each pixel shows the ground that was predicted for the place this many columns and rows further on. */
public record Shift(double columns, double rows) {

    /** The same pixels, in their true places. */
    public Swath applyTo(Swath swath) {
        float[] lon = new float[swath.lon().length];
        float[] lat = new float[lon.length];
        Rasters.forEachRow(swath.height(), row -> {
            for (int column = 0; column < swath.width(); column++) {
                Position place = placeAt(swath, column + columns, row + rows);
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
