package io.seamark.catalog.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.product.Json;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * An HTTP request.
 *
 * @param path still URL-encoded
 * @param parameters of the query, and once it is routed also of the path
 * @param headers by names in lower case
 * @param client to whom the limits apply: the peer, or whom a proxy names
 * @param base the address under which the client reaches the catalogue, with no slash at the end
 */
public record Request(
        String method,
        String path,
        Map<String, String> parameters,
        Map<String, String> headers,
        String body,
        String peer,
        String client,
        String base) {
    public Optional<String> optional(String name) {
        return Optional.ofNullable(parameters.get(name)).filter(value -> !value.isEmpty());
    }

    public String text(String name) {
        return optional(name).orElseThrow(() -> new BadInputException("the parameter '" + name + "' is missing"));
    }

    public double number(String name, double min, double max) {
        String text = text(name).strip();
        double value =
                text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new BadInputException("'" + name + "' must be a number from " + (long) min + " to " + (long) max
                    + ", but is '" + text + "'");
        }
        return value;
    }

    public int integer(String name, int fallback, int min, int max) {
        return optional(name).isPresent() ? (int) number(name, min, max) : fallback;
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    public JsonNode json() {
        JsonNode json = Json.parse(body, "the body");
        if (!json.isObject()) {
            throw new BadInputException("the body must be a JSON object");
        }
        return json;
    }

    Request with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(parameters);
        all.putAll(more);
        return new Request(method, path, all, headers, body, peer, client, base);
    }

    /** Text as one part of a path or query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
