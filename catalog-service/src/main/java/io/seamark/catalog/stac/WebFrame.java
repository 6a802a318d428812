package io.seamark.catalog.stac;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;

/** A grid as an image with north at the top, in degrees or in the metres of web Mercator. */
public record WebFrame(int epsg, double pixel, double left, double top) {
    private static final double WGS84_RADIUS_M = 6_378_137;

    public static WebFrame of(Grid grid) {
        boolean mercator = grid.projection() == Projection.MERCATOR;
        double unit = mercator ? Math.toRadians(WGS84_RADIUS_M) : 1;
        double top = grid.projection().ordinate(grid.box().south()) + grid.height() * grid.resolution();
        return new WebFrame(
                mercator ? 3857 : 4326, grid.resolution() * unit, grid.box().west() * unit, top * unit);
    }
}
