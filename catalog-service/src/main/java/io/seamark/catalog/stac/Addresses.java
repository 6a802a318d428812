package io.seamark.catalog.stac;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/**
 * The catalogue's own links.
 *
 * @param base the address under which the client reaches the catalogue, with no slash at the end
 */
public record Addresses(String base) {
    public String root() {
        return base + "/stac";
    }

    public String collection(String id) {
        return root() + "/collections/" + encode(id);
    }

    public String file(String key) {
        return base + "/files/" + encode(key).replace("%2F", "/");
    }

    /** Text as one part of a path or query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
