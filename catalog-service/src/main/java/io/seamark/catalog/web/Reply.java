package io.seamark.catalog.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.seamark.common.netcdf.ByteRanges;
import io.seamark.common.product.Json;
import io.seamark.common.stage.Lazy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** An HTTP response. */
public record Reply(int status, Map<String, String> headers, byte[] body) {
    public static final String GEOJSON = "application/geo+json";

    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

    public static Reply of(String mediaType, byte[] body) {
        return new Reply(200, Map.of("Content-Type", mediaType, "Cache-Control", "no-cache"), body);
    }

    public static Reply json(JsonNode json) {
        return of(Json.MEDIA_TYPE, Json.bytes(json));
    }

    public static Reply error(int status, String description) {
        return json(Json.object().put("code", Integer.toString(status)).put("description", description))
                .withStatus(status);
    }

    public Reply withStatus(int other) {
        return new Reply(other, headers, body);
    }

    public Reply with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Reply(status, all, body);
    }

    /** Answers conditional and range requests. The content is not fetched for a client that has this version. */
    public static Reply file(Request request, String mediaType, String version, Supplier<byte[]> content) {
        Supplier<byte[]> once = Lazy.of(content);
        return file(
                request,
                mediaType,
                version,
                () -> once.get().length,
                (first, length) -> length == once.get().length
                        ? once.get()
                        : Arrays.copyOfRange(once.get(), (int) first, (int) first + length));
    }

    /** The same for a file of which only the wanted part is fetched. */
    public static Reply file(Request request, String mediaType, String version, LongSupplier size, ByteRanges content) {
        String tag = '"' + version + '"';
        Reply empty = of(mediaType, new byte[0]).with("ETag", tag);
        if (request.header("if-none-match").filter(known -> known.contains(tag)).isPresent()) {
            return empty.withStatus(304);
        }
        Reply head = empty.with("Accept-Ranges", "bytes");
        long length = size.getAsLong();
        return request.header("range")
                .filter(range -> request.header("if-range").map(tag::equals).orElse(true))
                .map(RANGE::matcher)
                .filter(range -> range.matches() && !(range.group(1) + range.group(2)).isEmpty())
                .map(range -> head.part(range.group(1), range.group(2), length, content))
                .orElseGet(() -> new Reply(200, head.headers, content.read(0, Math.toIntExact(length))));
    }

    private Reply part(String from, String to, long size, ByteRanges content) {
        long first = from.isEmpty() ? Math.max(0, size - Long.parseLong(to)) : Long.parseLong(from);
        long last = from.isEmpty() || to.isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(to));
        if (first > last) {
            return error(416, "the file has " + size + " bytes").with("Content-Range", "bytes */" + size);
        }
        return new Reply(206, headers, content.read(first, Math.toIntExact(last - first + 1)))
                .with("Content-Range", "bytes " + first + "-" + last + "/" + size);
    }
}
