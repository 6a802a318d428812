package io.seamark.current;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.product.Json;
import java.util.List;

/** How the tiles of a fit are offered to the other replicas of the current service. */
public interface TileOffers {
    /** For {@code process}, which has no broker. */
    TileOffers NOBODY = new TileOffers() {
        @Override
        public boolean reachOthers() {
            return false;
        }

        @Override
        public void send(List<Offer> offers) {
            throw new IllegalStateException("there is nobody to take a tile");
        }
    };

    /** One tile of one fit: the data of a record on the tiles topic. */
    record Offer(String region, String fit, int tile) {
        static Offer parse(String event) {
            JsonNode json = Json.parseVersioned(event.getBytes(UTF_8), "the offer of a tile");
            return new Offer(
                    json.path("region").asText(),
                    json.path("fit").asText(),
                    json.path("tile").asInt());
        }

        ObjectNode toJson() {
            return Json.versioned().put("region", region).put("fit", fit).put("tile", tile);
        }
    }

    boolean reachOthers();

    void send(List<Offer> offers);
}
