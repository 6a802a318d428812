package io.seamark.current.field;

import io.seamark.common.raster.Inpainting;
import io.seamark.common.raster.Rasters;
import java.util.List;

/** The gradient of the mean temperature of a tile's images. Strong fronts carry jets, whether or not those can be seen. */
record MeanFronts(float[] strength, float[] broad) {
    private static final double SMOOTHING_KM = 8;
    private static final double BROAD_KM = 30;

    /** In kelvin a kilometre at each node, and zero where no image saw the sea. */
    static MeanFronts of(Tile tile, List<SmoothImage> images) {
        float[] east = new float[tile.nodes()];
        float[] north = new float[east.length];
        int wide = tile.nodesWide();
        Rasters.forEachRow(tile.nodesHigh(), () -> new float[3], (parts, line) -> {
            for (int x = 0; x < wide; x++) {
                int count = 0;
                for (SmoothImage image : images) {
                    if (image.clear(x * tile.stride(), line * tile.stride()) == 1) {
                        image.read(x * tile.stride(), line * tile.stride(), parts, 0);
                        east[line * wide + x] += parts[1];
                        north[line * wide + x] += parts[2];
                        count++;
                    }
                }
                east[line * wide + x] /= (float) (count * tile.cellWidthM(line) / 1000);
                north[line * wide + x] /= (float) (count * tile.cellHeightM(line) / 1000);
            }
        });
        return new MeanFronts(
                Inpainting.fill(size(tile, east, north, SMOOTHING_KM), wide),
                size(tile, Inpainting.fill(east, wide), Inpainting.fill(north, wide), BROAD_KM));
    }

    private static float[] size(Tile tile, float[] east, float[] north, double sigmaKm) {
        float[] size = tile.smooth(east, sigmaKm);
        float[] other = tile.smooth(north, sigmaKm);
        for (int node = 0; node < size.length; node++) {
            size[node] = (float) Math.hypot(size[node], other[node]);
        }
        return size;
    }
}
