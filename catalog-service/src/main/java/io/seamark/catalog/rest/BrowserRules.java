package io.seamark.catalog.rest;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.seamark.common.product.Json;
import io.seamark.common.text.WrittenNumber;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;

/** What browsers are told: our pages load nothing from elsewhere, and other sites' pages may read but not change. */
@Singleton
public final class BrowserRules {
    private static final int LARGEST_BODY = 64 << 10;
    private static final int FIRST = 1000;

    /** No inline script runs, whatever text finds its way into a page. */
    private static final Map<String, String> SAFETY = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
            "X-Content-Type-Options", "nosniff");

    private static final Map<String, String> SHARING = Map.of(
            "Access-Control-Allow-Origin", "*",
            "Access-Control-Expose-Headers", "Accept-Ranges, Content-Range, Content-Length, ETag, Retry-After");

    private static final Map<String, String> PREFLIGHT = Map.of(
            "Access-Control-Allow-Headers",
            "Content-Type, Range, If-Range, If-None-Match",
            "Access-Control-Max-Age",
            "86400");

    void register(@Observes Filters filters) {
        filters.register(BrowserRules::apply, FIRST);
    }

    /** Quarkus's own CORS filter has one rule for all paths and methods. */
    private static void apply(RoutingContext context) {
        HttpServerRequest request = context.request();
        String asked =
                request.method().name().equals("OPTIONS") ? request.getHeader("Access-Control-Request-Method") : null;
        String method = asked == null ? request.method().name() : asked;
        String path = context.normalizedPath();
        boolean reads = path.matches("/(stac|files|api)(/.*)?")
                && (method.matches("GET|HEAD") || (method.equals("POST") && path.equals("/stac/search")));
        context.response().headers().addAll(SAFETY).addAll(reads ? SHARING : Map.of());
        if (reads && asked != null) {
            context.response().headers().addAll(PREFLIGHT).add("Access-Control-Allow-Methods", asked);
            context.response().setStatusCode(204).end();
        } else if (WrittenNumber.parse(Objects.toString(request.getHeader("Content-Length"), "")) > LARGEST_BODY) {
            // Quarkus has the same limit, but would not say what it is.
            Response refusal = Failures.reply(413, "a request's body may have at most " + LARGEST_BODY + " bytes")
                    .build();
            request.resume();
            context.response()
                    .setStatusCode(413)
                    .putHeader("Content-Type", Json.MEDIA_TYPE)
                    .end(refusal.getEntity().toString());
        } else {
            context.next();
        }
    }
}
