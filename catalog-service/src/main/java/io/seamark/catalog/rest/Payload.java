package io.seamark.catalog.rest;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ServerMessageBodyWriter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/**
 * The body of a reply.
 *
 * @param whenSent is run once the bytes have left, or the connection has closed
 */
public record Payload(byte[] content, Runnable whenSent) {
    /** Writes without holding a thread. */
    @Provider
    public static final class Writer implements ServerMessageBodyWriter<Payload> {
        @Override
        public boolean isWriteable(Class<?> type, Type generic, ResteasyReactiveResourceInfo target, MediaType media) {
            return type == Payload.class;
        }

        @Override
        public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
            return type == Payload.class;
        }

        @Override
        public void writeResponse(Payload payload, Type generic, ServerRequestContext context) {

            context.serverResponse()
                    .setResponseHeader("Content-Length", Integer.toString(payload.content().length))
                    .write(payload.content(), failure -> payload.whenSent().run())
                    .end();
        }

        @Override
        public void writeTo(
                Payload payload,
                Class<?> type,
                Type generic,
                Annotation[] annotations,
                MediaType media,
                MultivaluedMap<String, Object> headers,
                OutputStream out)
                throws IOException {

            try {
                out.write(payload.content());
            } finally {
                payload.whenSent().run();
            }
        }
    }
}
