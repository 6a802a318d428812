package io.seamark.common.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;

/** A product's features as an RFC 7946 FeatureCollection. */
public final class FeatureFile {
    private final ObjectNode json = Json.versioned().put("type", "FeatureCollection");
    private final ArrayNode features;

    public FeatureFile(Recipe recipe) {
        json.put("time", recipe.identity().time().toString());
        recipe.credits().forEach(json.putArray("credits")::add);
        features = json.putArray("features");
    }

    /** Adds a feature and returns its properties, to be filled in. */
    public ObjectNode add(JsonNode geometry) {
        ObjectNode feature = features.addObject().put("type", "Feature");
        feature.set("geometry", geometry);
        return feature.putObject("properties");
    }

    public byte[] toBytes() {
        return Json.bytes(json);
    }

    public static Stream<JsonNode> read(byte[] content) {
        return Json.elements(Json.parseVersioned(content, "a feature file").path("features"));
    }

    /** Degrees to about a metre. */
    public static double degrees(double value) {
        return Json.rounded(value, 5);
    }
}
