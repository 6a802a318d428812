package io.seamark.eddy;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.netcdf.Packing;
import io.seamark.common.product.Content;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Recipe;
import io.seamark.common.quicklook.ColourScale;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.raster.Rasters;
import io.seamark.eddy.orientation.DominantOrientations;
import java.util.List;
import java.util.Map;

/** The {@code orientations} product. */
final class OrientationFile {
    private static final int DASHES_ALONG_LONGER_SIDE = 60;
    private static final double WORTH_DRAWING = 0.5;

    private OrientationFile() {}

    static Content of(Recipe recipe, DominantOrientations orientations) {
        Grid grid = recipe.grid();
        float[] degrees = new float[grid.size()];
        float[] significance = new float[degrees.length];
        for (int cell = 0; cell < degrees.length; cell++) {
            significance[cell] = (float) orientations.significance(cell);
            degrees[cell] = significance[cell] > 0 ? (float) Math.toDegrees(orientations.angle(cell)) : Float.NaN;
        }
        String title = "Dominant orientations of thermal contrasts";
        GridFile file = new GridFile(
                recipe, title, "The direction along which the composite's isotherms run around each cell.");
        file.add("orientation", Packing.shorts(0.1), degrees)
                .describe("direction of the isotherms, anticlockwise from east, 0 to 180", "degree");
        file.add("significance", Packing.shorts(0.001), significance)
                .describe("length of the mean of the doubled angles", "1");
        file.add("front_strength", Packing.shorts(0.0002), orientations.frontStrength())
                .describe("size of the temperature gradient", "K km-1");

        double strong = Rasters.quantile(orientations.frontStrength(), 0.99);
        Quicklook picture = new Quicklook(
                grid,
                recipe.caption(title),
                orientations.frontStrength(),
                ColourScale.fromZero(strong > 0.01 ? strong : 0.01, "Front strength, K/km"));
        int step = Math.max(1, Math.max(grid.width(), grid.height()) / DASHES_ALONG_LONGER_SIDE);
        for (int row = step / 2; row < grid.height(); row += step) {
            for (int column = step / 2; column < grid.width(); column += step) {
                int cell = row * grid.width() + column;
                if (significance[cell] > WORTH_DRAWING) {
                    picture.dash(grid.position(column, row), orientations.angle(cell), 9 * significance[cell]);
                }
            }
        }
        return Content.of(
                file::toBytes, picture, Map.of("coverage", LandMask.seaCoverage(grid, significance)), List.of());
    }
}
