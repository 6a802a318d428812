package io.seamark.catalog.rest;

import io.seamark.catalog.Catalog;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Supplier;

/** What every resource works with. Both are looked up for the request in hand. */
abstract class Resource {
    private final Catalog catalog;
    private final HttpServerRequest request;

    Resource(Catalog catalog, HttpServerRequest request) {
        this.catalog = catalog;
        this.request = request;
    }

    Catalog.Parts parts() {
        return catalog.parts();
    }

    Caller caller() {
        return new Caller(request, parts().settings());
    }

    /** Reading files takes turns, so that one client cannot claim the memory. */
    <T> T inTurn(Supplier<T> work) {
        return parts().reader().inTurn(caller().client(), work);
    }
}
