package io.seamark.common.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Position;
import io.seamark.common.pass.Marker;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code currents} product: one point for each marker. */
public final class MarkerFile {
    private MarkerFile() {}

    public static byte[] write(Recipe recipe, List<Marker> markers) {
        FeatureFile file = new FeatureFile(recipe);
        for (Marker marker : markers) {
            ObjectNode point = Json.object().put("type", "Point");
            point.putArray("coordinates")
                    .add(FeatureFile.degrees(Earth.wrap(marker.position().lon())))
                    .add(FeatureFile.degrees(marker.position().lat()));
            file.add(point)
                    .put("u", Json.rounded(marker.u(), 3))
                    .put("v", Json.rounded(marker.v(), 3))
                    .put("error", Json.rounded(marker.error(), 3))
                    .put("error_along", Json.rounded(marker.errorAlong(), 3))
                    .put("error_across", Json.rounded(marker.errorAcross(), 3))
                    .put("start", marker.start().toString())
                    .put("end", marker.end().toString())
                    .put("similarity", Json.rounded(marker.similarity(), 3));
        }
        return file.toBytes();
    }

    public static List<Marker> read(byte[] content) {
        // Most markers of a file share their times.
        Map<String, Instant> times = new HashMap<>();
        return FeatureFile.read(content)
                .map(feature -> {
                    JsonNode place = feature.at("/geometry/coordinates");
                    JsonNode properties = feature.path("properties");
                    return new Marker(
                            new Position(place.path(0).asDouble(), place.path(1).asDouble()),
                            properties.path("u").asDouble(),
                            properties.path("v").asDouble(),
                            properties.path("error").asDouble(),
                            properties
                                    .path("error_along")
                                    .asDouble(properties.path("error").asDouble()),
                            times.computeIfAbsent(properties.path("start").asText(), Instant::parse),
                            times.computeIfAbsent(properties.path("end").asText(), Instant::parse),
                            properties.path("similarity").asDouble());
                })
                .toList();
    }
}
