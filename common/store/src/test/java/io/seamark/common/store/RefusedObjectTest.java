package io.seamark.common.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A store that refuses one object, or everything. */
class RefusedObjectTest {
    private static final String LISTING =
            "<ListBucketResult><Name>seamark-raw</Name><IsTruncated>false</IsTruncated><Contents><Key>%s</Key><LastModified>2024-05-13T18:30:00.000Z</LastModified><ETag>abc</ETag><Size>7</Size></Contents></ListBucketResult>";

    private HttpServer server;

    private Bucket bucket(String key, int status, String code, boolean lists) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            boolean listing =
                    lists && String.valueOf(exchange.getRequestURI().getQuery()).contains("list-type");
            byte[] body = (listing
                            ? LISTING.formatted(key)
                            : "<Error><Code>" + code + "</Code><Message>" + code + "</Message></Error>")
                    .getBytes(UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().add("Content-Type", "application/xml");
            exchange.sendResponseHeaders(listing ? 200 : status, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
            exchange.close();
        });
        server.start();
        return Bucket.raw(new StoreSettings(
                "http://127.0.0.1:" + server.getAddress().getPort(),
                "a",
                "b",
                "us-east-1",
                "seamark-raw",
                "seamark-products",
                "",
                "",
                false));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @CsvSource({
        "a.nc,403,AccessDenied",
        "a.nc,403,InvalidObjectState",
        "a.nc,400,InvalidRequest",
        "./notes.txt,500,Unasked"
    })
    void oneObjectThatCannotBeReadIsBadInputAndStillHasAVersion(String key, int status, String code)
            throws IOException {
        Bucket bucket = bucket(key, status, code, true);
        assertThatThrownBy(() -> bucket.read(key))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(key);
        assertThat(bucket.stat(key).orElseThrow().version()).startsWith("abc 7 ");
    }

    @ParameterizedTest
    @CsvSource({"403,InvalidAccessKeyId,false", "503,SlowDown,true", "400,RequestTimeout,true"})
    void aStoreThatRefusesEverythingOrIsBusyIsAnOutage(int status, String code, boolean lists) throws IOException {
        Bucket bucket = bucket("a.nc", status, code, lists);
        assertThatThrownBy(() -> bucket.read("a.nc")).isInstanceOf(UnavailableException.class);
    }
}
