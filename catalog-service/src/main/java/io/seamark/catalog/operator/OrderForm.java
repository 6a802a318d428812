package io.seamark.catalog.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Box;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Projection;
import io.seamark.common.order.Order;
import io.seamark.common.product.Json;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;

/** Reads a new order from the JSON that the form or a program sends. */
final class OrderForm {
    private static final List<String> FIELDS = List.of("name", "from", "to", "bbox", "resolution", "projection");
    private static final int LONGEST_NAME = 200;
    private static final SecureRandom IDS = new SecureRandom();

    private OrderForm() {}

    static Order read(JsonNode json, Instant now) {
        json.fieldNames().forEachRemaining(field -> {
            if (!FIELDS.contains(field)) {
                throw new BadInputException(
                        "an order has no field '" + field + "'; it has " + String.join(", ", FIELDS));
            }
        });
        String name = text(json, "name");
        if (name.length() > LONGEST_NAME || name.codePoints().anyMatch(Character::isISOControl)) {
            throw new BadInputException("an order's name is one line of at most " + LONGEST_NAME + " characters");
        }
        LocalDate from = date(json, "from");
        LocalDate to = date(json, "to");
        if (to.isBefore(from)) {
            throw new BadInputException("the order ends on " + to + ", before its start on " + from);
        }
        String resolution = text(json, "resolution");
        if (!resolution.matches("\\d*\\.?\\d+([eE]-?\\d+)?")) {
            throw new BadInputException(
                    "resolution must be a positive number of degrees such as 0.02, but is '" + resolution + "'");
        }
        Box box = Box.parse(
                json.path("bbox").isArray() ? String.join(",", Json.texts(json.path("bbox"))) : text(json, "bbox"));
        byte[] id = new byte[6];
        IDS.nextBytes(id);
        return new Order(
                HexFormat.of().formatHex(id),
                name,
                from,
                to,
                new Grid(
                        box,
                        Double.parseDouble(resolution),
                        Projection.parse(json.path("projection").asText("latlon"))),
                now.truncatedTo(ChronoUnit.MILLIS),
                1,
                false);
    }

    private static String text(JsonNode json, String field) {
        String text = json.path(field).asText("").strip();
        if (text.isEmpty()) {
            throw new BadInputException("the order needs '" + field + "'");
        }
        return text;
    }

    private static LocalDate date(JsonNode json, String field) {
        String text = text(json, field);
        try {
            return LocalDate.parse(text.matches("(19|2\\d)\\d\\d-\\d\\d-\\d\\d") ? text : "");
        } catch (DateTimeParseException e) {
            throw new BadInputException("'" + field + "' must be a date such as 2019-05-20, but is '" + text + "'", e);
        }
    }
}
