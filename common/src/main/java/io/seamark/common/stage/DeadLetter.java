package io.seamark.common.stage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.product.Checksum;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;

/**
 * A job that was given up.
 *
 * @param event the event that called for it, as received, so that it can be sent again
 */
public record DeadLetter(String stage, String job, String cause, String event) {
    /** The same for every failure of one job. */
    public String key() {
        return Product.STATION_FOLDER + "dead-letters/" + stage + "/" + Checksum.of(job) + ".json";
    }

    public ObjectNode toJson() {
        return Json.versioned()
                .put("stage", stage)
                .put("job", job)
                .put("cause", cause)
                .put("event", event);
    }
}
