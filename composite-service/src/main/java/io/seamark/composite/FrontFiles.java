package io.seamark.composite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.product.Circle;
import io.seamark.common.product.Content;
import io.seamark.common.product.FeatureFile;
import io.seamark.common.product.Json;
import io.seamark.common.product.Recipe;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.composite.fronts.Front;
import java.util.List;
import java.util.Map;

/** The GeoJSON and the quicklook of a day's fronts. */
final class FrontFiles {
    private static final double STRONG_KELVIN = 2;

    private FrontFiles() {}

    static Content of(Recipe recipe, List<Front> fronts, float[] sst, List<String> notes) {
        FeatureFile file = new FeatureFile(recipe);
        for (int number = 0; number < fronts.size(); number++) {
            Front front = fronts.get(number);
            int first = 0;
            // A front across 180 degrees is a feature on each side, with one number.
            for (JsonNode part : FeatureFile.lineParts(front.line())) {
                ObjectNode properties = file.add(
                                Json.object().put("type", "LineString").set("coordinates", part))
                        .put("front", number + 1)
                        .put("time", recipe.identity().time().toString())
                        .put("step_k", Json.rounded(front.stepKelvin(), 2))
                        .put("gradient_k_km", Json.rounded(front.gradient(), 3))
                        .put("length_km", Json.rounded(front.lengthKm(), 1))
                        .put("warm_side", front.warmOnRight() ? "right" : "left");
                Json.putRounded(properties, "speed_m_s", front.speed(), 2);
                Json.putRounded(properties, "speed_error_m_s", front.speedError(), 2);
                ArrayNode steps = properties.putArray("steps_k");
                for (int point = first; point < first + part.size(); point++) {
                    steps.add(Json.rounded(
                            front.stepsKelvin().get(Math.min(point, front.line().size() - 1)), 1));
                }
                // The point of a cut is none of the front's own, and stands in two parts.
                first += part.size() - 2;
            }
        }
        return Content.of(
                        file::toBytes,
                        picture(recipe, fronts, sst),
                        Map.of(
                                "fronts",
                                (double) fronts.size(),
                                "length_km",
                                fronts.stream().mapToDouble(Front::lengthKm).sum()),
                        notes)
                .lyingIn(Circle.along(fronts.stream().map(Front::line).toList()));
    }

    private static Quicklook picture(Recipe recipe, List<Front> fronts, float[] sst) {
        Quicklook picture = Quicklook.ofTemperature(
                recipe.grid(), recipe.caption("The main fronts, thick from a step of 2 K"), sst);
        for (Front front : picture.readable(fronts, Front::lengthKm)) {
            picture.line(front.line(), 0x10202C, front.stepKelvin() >= STRONG_KELVIN ? 2.6f : 1);
        }
        return picture;
    }
}
