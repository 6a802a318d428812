package io.seamark.common.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.UnavailableException;
import io.seamark.common.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server on loopback stands for the store and for every source of credentials. */
class CredentialChainTest {
    private static final String KEYS = """
            {"Code": "Success", "AccessKeyId": "%s", "SecretAccessKey": "s", "Token": "t", "Expiration": "2099-01-01T00:00:00Z"}""";
    private static final String ROLE = """
            <AssumeRoleWithWebIdentityResponse xmlns="https://sts.amazonaws.com/doc/2011-06-15/"><AssumeRoleWithWebIdentityResult>
            <Credentials><AccessKeyId>web</AccessKeyId><SecretAccessKey>s</SecretAccessKey><SessionToken>t</SessionToken>
            <Expiration>2099-01-01T00:00:00Z</Expiration></Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>""";
    private static final List<String> VARIABLES = List.of(
            "AWS_ACCESS_KEY_ID",
            "AWS_WEB_IDENTITY_TOKEN_FILE",
            "AWS_PROFILE",
            "AWS_SHARED_CREDENTIALS_FILE",
            "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI",
            "AWS_CONTAINER_CREDENTIALS_FULL_URI");

    @TempDir
    Path folder;

    private final Properties original = (Properties) System.getProperties().clone();
    private final List<String> signedBy = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private Settings settings;
    private String address;

    @BeforeEach
    void start() throws IOException {
        assumeTrue(
                VARIABLES.stream().allMatch(name -> System.getenv(name) == null),
                "this machine has AWS credentials of its own");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String target = exchange.getRequestURI().toString();
            String answer = target.contains("WebIdentityToken=jwt")
                    ? ROLE
                    : target.endsWith("/api/token")
                            ? "imds"
                            : target.endsWith("/security-credentials/")
                                    ? "role"
                                    : target.endsWith("/role")
                                            ? KEYS.formatted("instance")
                                            : target.equals("/container") ? KEYS.formatted("container") : "";
            if (target.startsWith("/seamark-raw")) {
                signedBy.add(exchange.getRequestHeaders()
                                .getFirst("Authorization")
                                .replaceFirst(".*Credential=(\\w+).*", "$1 ")
                        + exchange.getRequestHeaders().getFirst("X-Amz-Security-Token"));
            }
            exchange.sendResponseHeaders(target.equals("/broken") ? 500 : 200, answer.isEmpty() ? -1 : answer.length());
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        address = "http://127.0.0.1:" + server.getAddress().getPort();
        settings = Settings.defaults().with("store.endpoint", address);
        System.setProperty("AWS_EC2_METADATA_SERVICE_ENDPOINT", address);
        System.setProperty("AWS_ENDPOINT_URL_STS", address);
    }

    @AfterEach
    void stop() {
        System.setProperties(original);
        Optional.ofNullable(server).ifPresent(running -> running.stop(0));
    }

    private String signer() {
        assertThat(Bucket.raw(StoreSettings.from(settings)).exists()).isTrue();
        return signedBy.get(signedBy.size() - 1);
    }

    @Test
    void eachSourceIsUsedAndGivesWayToTheOneBeforeIt() throws IOException {
        assertThatThrownBy(this::signer)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("store.instance-role");
        settings = settings.with("store.instance-role", true);
        assertThat(signer()).isEqualTo("instance t");
        System.setProperty("AWS_CONTAINER_CREDENTIALS_FULL_URI", address + "/container");
        assertThat(signer()).isEqualTo("container t");
        System.setProperty(
                "AWS_SHARED_CREDENTIALS_FILE",
                Files.writeString(
                                folder.resolve("keys"), "[default]\naws_access_key_id=file\naws_secret_access_key=s\n")
                        .toString());
        assertThat(signer()).isEqualTo("file null");
        System.setProperty(
                "AWS_WEB_IDENTITY_TOKEN_FILE",
                Files.writeString(folder.resolve("token"), "jwt").toString());
        System.setProperty("AWS_ROLE_ARN", "arn:aws:iam::1:role/station");
        assertThat(signer()).isEqualTo("web t");
        System.getProperties()
                .putAll(Map.of(
                        "AWS_ACCESS_KEY_ID", "variable", "AWS_SECRET_ACCESS_KEY", "s", "AWS_SESSION_TOKEN", "u"));
        assertThat(signer()).isEqualTo("variable u");
        settings = settings.with("store.access-key", "own")
                .with("store.secret-key", "s")
                .with("store.session-token", "v");
        assertThat(signer()).isEqualTo("own v");
    }

    @Test
    void aSourceThatFailsIsAnOutage() {
        System.setProperty("AWS_CONTAINER_CREDENTIALS_FULL_URI", address + "/broken");
        assertThatThrownBy(this::signer).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(
                        () -> Bucket.raw(StoreSettings.from(settings)).list("").toList())
                .isInstanceOf(UnavailableException.class);
    }
}
