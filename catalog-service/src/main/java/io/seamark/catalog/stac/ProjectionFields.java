package io.seamark.catalog.stac;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;

/** STAC's projection extension, by which GDAL and others place an asset without opening it. */
final class ProjectionFields {
    private static final String EXTENSION = "https://stac-extensions.github.io/projection/v1.1.0/schema.json";

    private ProjectionFields() {}

    /** A Mercator region's NetCDF has a central meridian of its own, so only its GeoTIFF has a code. */
    static void addTo(ObjectNode item, Grid grid) {
        WebFrame frame = WebFrame.of(grid);
        JsonNode holder = grid.projection() == Projection.LATLON ? item.path("properties") : item.at("/assets/cog");
        item.withArrayProperty("stac_extensions").add(EXTENSION);
        item.withObjectProperty("properties").putNull("proj:epsg");
        if (holder instanceof ObjectNode fields) {
            fields.put("proj:epsg", frame.epsg())
                    .putArray("proj:shape")
                    .add(grid.height())
                    .add(grid.width());
            fields.putArray("proj:transform")
                    .add(frame.pixel())
                    .add(0)
                    .add(frame.left())
                    .add(0)
                    .add(-frame.pixel())
                    .add(frame.top());
        }
    }
}
