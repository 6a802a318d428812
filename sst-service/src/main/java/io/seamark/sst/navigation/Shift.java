package io.seamark.sst.navigation;

import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Swath;
import io.seamark.common.raster.Rasters;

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
        int left = (int) Math.max(0, Math.min(width - 2, Math.floor(column)));
        int top = (int) Math.max(0, Math.min(swath.height() - 2, Math.floor(row)));
        double lon = 0;
        double lat = 0;
        double origin = swath.lon()[top * width + left];
        for (int down = 0; down < 2; down++) {
            for (int across = 0; across < 2; across++) {
                double weight =
                        (across == 0 ? left + 1 - column : column - left) * (down == 0 ? top + 1 - row : row - top);
                int pixel = (top + down) * width + left + across;
                lon += weight * Earth.wrap(swath.lon()[pixel] - origin);
                lat += weight * swath.lat()[pixel];
            }
        }
        return new Position(origin + lon, lat);
    }
}
