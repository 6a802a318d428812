package io.seamark.catalog;

import io.quarkus.runtime.StartupEvent;
import io.seamark.catalog.web.ClientShares;
import io.seamark.catalog.web.RateLimit;
import io.seamark.catalog.web.Reply;
import io.seamark.catalog.web.Request;
import io.seamark.catalog.web.Routes;
import io.seamark.common.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Binds the catalogue's routes to the HTTP server, and streams its news to open consoles. */
@Singleton
public final class WebService {
    private static final int LARGEST_BODY = 64 << 10;
    private static final int MOST_STREAMS = 500;
    private static final int SMALL_REPLY = 1 << 20;
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(20);

    /** Pages may load nothing from elsewhere and run no inline script, whatever text finds its way into them. */
    private static final Map<String, String> SAFETY = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
            "X-Content-Type-Options", "nosniff");

    private final Routes routes;
    private final String publicUrl;
    private final boolean behindProxy;
    private final RateLimit limit;
    private final ClientShares requests;
    private final ClientShares openStreams;
    private final ClientShares unsentBytes = new ClientShares(
            Runtime.getRuntime().maxMemory() / 16, Runtime.getRuntime().maxMemory() / 4);
    private final Set<HttpServerResponse> streams = ConcurrentHashMap.newKeySet();

    WebService(CatalogService catalog, Settings settings) {
        CatalogSettings own = CatalogSettings.from(settings);
        routes = catalog.routes();
        publicUrl = own.publicUrl();
        behindProxy = own.behindProxy();
        limit = new RateLimit(own.requestsPerSecond());
        requests = new ClientShares(own.requestsAtOnce(), Long.MAX_VALUE);
        openStreams = new ClientShares(own.streamsEach(), MOST_STREAMS);
        catalog.tell(news -> broadcast("data: " + news + "\n\n"));
    }

    void addRoutes(@Observes StartupEvent event, Router router, Vertx vertx) {
        vertx.setPeriodic(KEEP_ALIVE.toMillis(), timer -> broadcast(":\n\n"));
        // Quarkus keeps /q for health and metrics.
        String ours = "/(?!q/).*";
        router.routeWithRegex(ours)
                .handler(context -> limit.check(client(context.request()), System.nanoTime())
                        .ifPresentOrElse(refusal -> send(context, refusal), context::next));
        router.get("/api/events").handler(this::stream);
        router.routeWithRegex(ours)
                .handler(BodyHandler.create(false).setBodyLimit(LARGEST_BODY).setMergeFormAttributes(false))
                .handler(this::admit)
                .failureHandler(context -> send(
                        context,
                        context.statusCode() == 413
                                ? Reply.error(413, "a request's body may have at most " + LARGEST_BODY + " bytes")
                                : Reply.error(400, "the request is malformed")));
    }

    /** A request counts until its work is done, also if its client has hung up. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void admit(RoutingContext context) {
        Request request = request(context);
        requests.take(request.client(), 1)
                .ifPresentOrElse(
                        release -> context.vertx()
                                .executeBlocking(() -> routes.answer(request), false)
                                .onComplete(answer -> {
                                    release.run();
                                    sendWithinShare(
                                            context,
                                            request,
                                            answer.succeeded()
                                                    ? answer.result()
                                                    : Reply.error(500, "the catalogue failed"));
                                }),
                        () -> send(
                                context,
                                tooMany(
                                        "this client has as many requests in hand as catalog.requests-at-once allows")));
    }

    /** A large reply stays in memory until its client has read it. */
    private void sendWithinShare(RoutingContext context, Request request, Reply reply) {
        if (reply.body().length < SMALL_REPLY) {
            send(context, reply);
            return;
        }
        unsentBytes
                .take(request.client(), reply.body().length)
                .ifPresentOrElse(
                        release -> send(context, reply).onComplete(sent -> release.run()),
                        () -> send(context, tooMany("earlier downloads have not been read yet")));
    }

    private static Reply tooMany(String description) {
        return Reply.error(429, description).with("Retry-After", "1");
    }

    private String client(HttpServerRequest request) {
        List<String> named = behindProxy ? request.headers().getAll("X-Forwarded-For") : List.of();
        return named.isEmpty()
                ? peer(request)
                : named.get(named.size() - 1).replaceFirst(".*,", "").strip();
    }

    private static String peer(HttpServerRequest request) {
        return request.remoteAddress().hostAddress();
    }

    private Request request(RoutingContext context) {
        HttpServerRequest request = context.request();
        Map<String, String> parameters = new HashMap<>();
        context.queryParams()
                .forEach(pair -> parameters.merge(pair.getKey(), pair.getValue(), (first, next) -> first + "," + next));
        Map<String, String> headers = new HashMap<>();
        request.headers().forEach(pair -> headers.put(pair.getKey().toLowerCase(Locale.ROOT), pair.getValue()));
        String host = Optional.ofNullable(request.authority())
                .map(given -> given.host() + (given.port() < 0 ? "" : ":" + given.port()))
                .orElse("");
        headers.put("host", host);
        return new Request(
                request.method().name(),
                request.path(),
                parameters,
                headers,
                Objects.toString(context.body().asString(), ""),
                peer(request),
                client(request),
                publicUrl.isEmpty() ? "http://" + host : publicUrl);
    }

    /** Done once the reply has left, or the connection has closed. */
    private static Future<Void> send(RoutingContext context, Reply reply) {
        HttpServerResponse response = context.response();
        if (response.closed() || response.headWritten()) {
            return Future.succeededFuture();
        }
        response.setStatusCode(reply.status())
                .headers()
                .addAll(SAFETY)
                .addAll(reply.headers())
                .set("Content-Length", Integer.toString(reply.body().length));
        return response.end(
                context.request().method().name().equals("HEAD") ? Buffer.buffer() : Buffer.buffer(reply.body()));
    }

    private void stream(RoutingContext context) {
        Optional<Runnable> release = openStreams.take(client(context.request()), 1);
        if (release.isEmpty()) {
            send(
                    context,
                    tooMany("the limit of open event streams is reached: catalog.streams-per-client, or " + MOST_STREAMS
                            + " in all"));
            return;
        }
        HttpServerResponse response = context.response()
                .setChunked(true)
                .putHeader("Content-Type", "text/event-stream")
                .putHeader("Cache-Control", "no-cache")
                .putHeader("X-Accel-Buffering", "no");
        context.addEndHandler(ended -> {
            streams.remove(response);
            release.get().run();
        });
        response.write("retry: 3000\n\n");
        streams.add(response);
    }

    /** A client that does not keep up misses news rather than filling our memory. */
    private void broadcast(String text) {
        streams.removeIf(response -> response.closed() || response.ended());
        streams.stream().filter(response -> !response.writeQueueFull()).forEach(response -> response.write(text));
    }
}
