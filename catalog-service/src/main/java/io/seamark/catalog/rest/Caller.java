package io.seamark.catalog.rest;

import io.seamark.catalog.CatalogSettings;
import io.seamark.catalog.stac.Addresses;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;

/** Who is asking, and under which address they reach the catalogue. */
public record Caller(HttpServerRequest request, CatalogSettings settings) {
    String peer() {
        return request.remoteAddress().hostAddress();
    }

    /** To whom the limits apply: the peer, or whom a proxy names. */
    String client() {
        List<String> named = settings.behindProxy() ? request.headers().getAll("X-Forwarded-For") : List.of();
        return named.isEmpty()
                ? peer()
                : named.get(named.size() - 1).replaceFirst(".*,", "").strip();
    }

    String host() {
        return Optional.ofNullable(request.authority())
                .map(given -> given.host() + (given.port() < 0 ? "" : ":" + given.port()))
                .orElse("");
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeader(name));
    }

    Addresses addresses() {
        return new Addresses(settings.publicUrl().isEmpty() ? "http://" + host() : settings.publicUrl());
    }
}
