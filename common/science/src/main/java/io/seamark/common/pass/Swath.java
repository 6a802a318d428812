package io.seamark.common.pass;

import io.seamark.common.geo.Position;

/** Pixels in the order in which they were scanned, each with its place. A grid is a swath with straight lines. */
public record Swath(int width, float[] lon, float[] lat, Layers layers) {
    public Swath {
        if (lon.length != layers.size() || lat.length != layers.size() || layers.size() % width != 0) {
            throw new IllegalArgumentException("a swath " + width + " wide has " + layers.size() + " pixels, "
                    + lon.length + " longitudes and " + lat.length + " latitudes");
        }
    }

    public int height() {
        return layers.size() / width;
    }

    public Position place(int pixel) {
        return new Position(lon[pixel], lat[pixel]);
    }
}
