package io.seamark.common.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.common.failure.BadInputException;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reading and writing the JSON of items, events, records and features. */
public final class Json {
    /** The version of every stored file and event. It rises only when an older reader would misread them. */
    public static final int FORMAT_VERSION = 1;

    public static final String VERSION_FIELD = "seamark:format_version";
    public static final String MEDIA_TYPE = "application/json";

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ObjectNode versioned() {
        return object().put(VERSION_FIELD, FORMAT_VERSION);
    }

    public static JsonNode parse(String text, String what) {
        try {
            return MAPPER.readTree(text);
        } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
            throw new BadInputException(what + " is not JSON: " + e.getOriginalMessage(), e);
        }
    }

    public static JsonNode parseVersioned(byte[] content, String what) {
        return checkVersion(parse(new String(content, UTF_8), what), what);
    }

    static JsonNode checkVersion(JsonNode node, String what) {
        int version = node.path(VERSION_FIELD).asInt();
        if (version < 1 || version > FORMAT_VERSION) {
            throw new BadInputException(
                    what + " has format version " + version + "; this release reads 1 to " + FORMAT_VERSION);
        }
        return node;
    }

    public static byte[] bytes(JsonNode node) {
        return node.toString().getBytes(UTF_8);
    }

    public static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    public static List<String> texts(JsonNode array) {
        return elements(array).map(JsonNode::asText).toList();
    }

    /** JSON has no NaN, so an unknown value is null. */
    public static void putRounded(ObjectNode json, String name, double value, int decimals) {
        if (Double.isNaN(value)) {
            json.putNull(name);
        } else {
            json.put(name, rounded(value, decimals));
        }
    }

    /** Keeps files short and free of digits that mean nothing. */
    public static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.round(value * scale) / scale;
    }
}
