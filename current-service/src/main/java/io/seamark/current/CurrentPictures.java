package io.seamark.current;

import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.pass.Marker;
import io.seamark.common.product.Recipe;
import io.seamark.common.quicklook.ColourScale;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.raster.Rasters;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The quicklooks of marker vectors and of the field. */
final class CurrentPictures {
    private static final double ARROW_PIXELS_PER_M_S = 30;
    private static final int ARROWS_ALONG_LONGER_SIDE = 42;
    private static final int SQUARES_ALONG_LONGER_SIDE = 90;

    private CurrentPictures() {}

    static Quicklook markers(Recipe recipe, float[] sst, List<Marker> markers) {
        Quicklook picture = Quicklook.ofTemperature(
                recipe.grid(),
                recipe.caption("Currents: " + markers.size() + " marker vectors, pale if doubtful"),
                sst);
        // More arrows than one to a square would only hide the map and one another.
        Grid grid = recipe.grid();
        double square = (double) Math.max(grid.width(), grid.height()) / SQUARES_ALONG_LONGER_SIDE;
        Set<Integer> taken = new HashSet<>();
        for (Marker marker : markers) {
            int column = (int) (grid.column(marker.position().lon()) / square);
            int row = (int) (grid.row(marker.position().lat()) / square);
            if (taken.add(row * SQUARES_ALONG_LONGER_SIDE + column)) {
                picture.arrow(
                        marker.position(),
                        marker.u() * ARROW_PIXELS_PER_M_S,
                        marker.v() * ARROW_PIXELS_PER_M_S,
                        Flow.isDoubtful(Math.hypot(marker.u(), marker.v()), marker.error()));
            }
        }
        picture.arrowKey(ARROW_PIXELS_PER_M_S, "1 m/s");
        return picture;
    }

    static Quicklook field(Recipe recipe, Flow flow) {
        Grid grid = recipe.grid();
        float[] speed = new float[grid.size()];
        for (int cell = 0; cell < speed.length; cell++) {
            speed[cell] = (float) Math.sqrt(flow.u()[cell] * flow.u()[cell] + flow.v()[cell] * flow.v()[cell]);
        }
        double fast = Rasters.quantile(speed, 0.995);
        double top = fast > 0.5 ? fast : 0.5;
        Quicklook picture = new Quicklook(
                grid,
                recipe.caption("Current field, hatched where doubtful"),
                speed,
                ColourScale.fromZero(1.25 * top, "Speed, m/s"));
        picture.hatch(flow::isDoubtful);
        double pixelsPerSpeed = ARROW_PIXELS_PER_M_S / top;
        int step = Math.max(1, Math.max(grid.width(), grid.height()) / ARROWS_ALONG_LONGER_SIDE);
        for (int row = step / 2; row < grid.height(); row += step) {
            for (int column = step / 2; column < grid.width(); column += step) {
                int cell = row * grid.width() + column;
                if (!Float.isNaN(speed[cell])) {
                    picture.arrow(
                            grid.position(column, row),
                            flow.u()[cell] * pixelsPerSpeed,
                            flow.v()[cell] * pixelsPerSpeed,
                            flow.isDoubtful(cell));
                }
            }
        }
        picture.arrowKey(pixelsPerSpeed, "1 m/s");
        return picture;
    }
}
