package io.seamark.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import io.seamark.catalog.web.ClientShares;
import io.seamark.catalog.web.RateLimit;
import io.seamark.catalog.web.Reply;
import io.seamark.common.order.OrderState;
import io.seamark.common.store.ObjectStore;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
    private static final String ORDER = """
            {"name": "<b>../Море</b>", "from": "2020-01-01", "to": "2020-01-10", "bbox": [120, 2, 162, 40], "resolution": 0.05}""";
    private static final String TOKEN = UUID.randomUUID().toString();

    @TempDir
    Path folder;

    private static int place(Desk desk, String... headers) {
        return desk.ask("POST", "/api/orders", ORDER, headers).status();
    }

    @Test
    void anOrderIsStoredAnnouncedRestartedAndWithdrawn() {
        Desk desk = new Desk(folder);
        String address = desk.ask("POST", "/api/orders", ORDER).headers().get("Location");
        Desk restarted = new Desk(folder);
        assertThat(restarted.get(address).path("name").asText()).isEqualTo("<b>../Море</b>");
        assertThat(restarted.store.list("").map(ObjectStore.Entry::key))
                .singleElement()
                .asString()
                .matches("_station/orders/[0-9a-f]{12}\\.json");

        restarted.catalog.remindOfOrders();
        restarted.ask("POST", address + "/restart", "");
        restarted.ask("DELETE", address, "");
        assertThat(restarted.sent)
                .extracting(state -> ((OrderState) state).eventId().substring(12))
                .containsExactly("#1-queued-ingest", "#2-queued-ingest", "#2-deleting-ingest");
        assertThat(restarted.ask("POST", address + "/restart", "").status()).isEqualTo(409);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.0125|0.008|422|the limit is 16000000",
                "0.0125|0.00001|400|at most 50000000",
                "2020-01-10|2020-03-01|422|the limit is 500000000",
                "2020-01-10|2022-01-01|422|the limit is 366",
                "2020-01-10|2019-12-31|400|before its start",
                "2020-01-10|10.01.2020|400|such as",
                "162, 40|162|400|four numbers",
                "resolution|pixels|400|no field 'pixels'",
                "<b>|\\n\\u0007|400|one line"
            })
    void aWrongOrTooLargeOrderIsRefusedAtOnce(String part, String instead, int status, String words) {
        Desk desk = new Desk(folder, "orders.max-cells", "16000000");
        Reply reply =
                desk.ask("POST", "/api/orders", ORDER.replace("0.05", "0.0125").replace(part, instead));
        assertThat(reply.status()).isEqualTo(status);
        assertThat(Desk.text(reply)).contains(words);
        assertThat(desk.store.list("")).isEmpty();
    }

    @Test
    void byDefaultAnOrderMustFitTheHeap() {
        assertThat(new Desk(folder).get("/api/orders").at("/limits/cells").asLong())
                .isEqualTo(Math.min(16_000_000, Runtime.getRuntime().maxMemory() / 330));
    }

    @Test
    void oneClientCannotTakeAllOfAShare() {
        ClientShares shares = new ClientShares(2, 3);
        Runnable first = shares.take("a", 1).orElseThrow();
        assertThat(Stream.of("a", "a", "b", "c")
                        .map(client -> shares.take(client, 1).isPresent()))
                .containsExactly(true, false, true, false);
        first.run();
        first.run();
        assertThat(Stream.of("c", "c").map(client -> shares.take(client, 1).isPresent()))
                .containsExactly(true, false);
    }

    @Test
    void openOrdersAndRequestsAreLimited() {
        Desk desk = new Desk(folder, "orders.max-open", "1");
        assertThat(List.of(place(desk), place(desk))).containsExactly(201, 429);

        RateLimit limit = new RateLimit(2);
        assertThat(IntStream.range(0, 15).filter(request -> limit.check("a", 0).isEmpty()))
                .hasSize(10);
        assertThat(limit.check("b", 0)).isEmpty();
        assertThat(limit.check("a", 600_000_000)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "origin,http://127.0.0.1:8080,201",
        "sec-fetch-site,same-origin,201",
        "host,localhost:8080,201",
        "peer,192.0.2.1,403",
        "host,other.example:8080,403",
        "host,127.0.0.1.other.example,403",
        "origin,http://other.example,403",
        "origin,http://127.0.0.1:808,403",
        "origin,null,403",
        "sec-fetch-site,same-site,403",
        "x-forwarded-for,192.0.2.1,403"
    })
    void withNoTokenOnlyThisMachinesOwnPagesAndProgramsMayChange(String header, String value, int status) {
        assertThat(place(new Desk(folder), header, value)).isEqualTo(status);
    }

    @Test
    void withATokenEveryChangeNeedsItAndReadingDoesNot() {
        Desk desk = new Desk(folder, "catalog.token", TOKEN);
        assertThat(desk.catalog.routes().all())
                .filteredOn(route -> !route.startsWith("GET") && !route.contains("/stac/"))
                .hasSize(5)
                .allSatisfy(route -> assertThat(
                                desk.ask(route.split(" ")[0], route.split(" ")[1].replaceAll("[{}]", ""), ORDER)
                                        .status())
                        .isEqualTo(401));
        assertThat(place(desk, "authorization", "Bearer " + TOKEN + "x")).isEqualTo(401);
        assertThat(place(desk, "authorization", "Bearer " + TOKEN, "sec-fetch-site", "cross-site"))
                .isEqualTo(403);
        assertThat(place(desk, "authorization", "Bearer " + TOKEN, "peer", "192.0.2.1"))
                .isEqualTo(201);
        assertThat(desk.get("/api/orders").path("orders")).hasSize(1);
        assertThatThrownBy(() -> new Desk(folder, "catalog.token", "secret"))
                .hasMessageContaining("16")
                .hasMessageNotContaining("secret");
    }

    @Test
    void anOidcTokenCountsOnlyIfSignedCurrentAndMeantForUs() throws Exception {
        RSAKey key = new RSAKeyGenerator(2048).keyID("k").generate();
        HttpServer provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String issuer = "http://127.0.0.1:" + provider.getAddress().getPort();
        provider.createContext("/", exchange -> {
            byte[] body = (exchange.getRequestURI().getPath().equals("/keys")
                            ? new JWKSet(key).toString()
                            : "{\"jwks_uri\": \"" + issuer + "/keys\"}")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        provider.start();
        try {
            Desk desk = new Desk(folder, "catalog.oidc-issuer", issuer, "catalog.oidc-audience", "seamark");
            assertThat(place(desk, "authorization", "Bearer " + signed(key, claims(issuer, "seamark", 600))))
                    .isEqualTo(201);
            assertThat(List.of(
                            signed(key, claims(issuer, "seamark", -600)),
                            signed(key, claims(issuer, "other", 600)),
                            signed(key, claims(issuer + "/other", "seamark", 600)),
                            signed(new RSAKeyGenerator(2048).keyID("k").generate(), claims(issuer, "seamark", 600)),
                            new PlainJWT(claims(issuer, "seamark", 600)).serialize(),
                            "nonsense"))
                    .allSatisfy(token -> assertThat(place(desk, "authorization", "Bearer " + token))
                            .isEqualTo(401));
        } finally {
            provider.stop(0);
        }
    }

    private static JWTClaimsSet claims(String issuer, String audience, int seconds) {
        return new JWTClaimsSet.Builder()
                .issuer(issuer)
                .audience(audience)
                .expirationTime(Date.from(Instant.now().plusSeconds(seconds)))
                .build();
    }

    private static String signed(RSAKey key, JWTClaimsSet claims) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("k").build(), claims);
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }
}
