package io.seamark.catalog.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.seamark.catalog.AccessSettings;
import io.seamark.catalog.Catalog;
import io.seamark.catalog.stac.Refusal;
import io.seamark.common.product.Json;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Provider;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Who may change things: the bearer of the token, a user of the OpenID provider, or, with neither set, this machine. */
public final class ChangeGuard {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1]|(0:){7}1|::1)(:\\d+)?");
    private static final Duration PROVIDER_DEADLINE = Duration.ofSeconds(10);

    private final Provider<Catalog> catalog;
    private final CurrentIdentityAssociation identities;

    ChangeGuard(Provider<Catalog> catalog, CurrentIdentityAssociation identities) {
        this.catalog = catalog;
        this.identities = identities;
    }

    /** It runs on the event loop and waits without a thread, so a stalled provider holds up nobody else. */
    @Changes
    @ServerRequestFilter(nonBlocking = true)
    public Uni<Void> check(HttpServerRequest request) {
        Caller caller = new Caller(request, catalog.get().parts().settings());
        AccessSettings access = caller.settings().access();
        // Also with a token, since a proxy or a cookie adds that to whatever a signed-in browser sends.
        if (isFromAnotherSite(caller)) {
            throw new Refusal(403, "changes are not accepted from another site's page");
        }
        Optional<String> bearer = caller.header("Authorization")
                .filter(header -> header.matches("(?i)bearer +\\S+"))
                .map(header -> header.substring("bearer".length()).strip());
        if (!access.needsToken()) {
            if (!isFromThisMachine(caller)) {
                throw new Refusal(
                        403,
                        "changes are accepted on loopback only, until catalog.token or catalog.oidc-issuer is set");
            }
            return Uni.createFrom().voidItem();
        }
        if (bearer.filter(given -> MessageDigest.isEqual(
                        given.getBytes(UTF_8), access.token().getBytes(UTF_8)))
                .isPresent()) {
            return Uni.createFrom().voidItem();
        }
        if (!access.usesOidc()) {
            throw bearer.isPresent() ? new Refusal(401, "the token is wrong") : noToken();
        }
        return identities
                .getDeferredIdentity()
                .ifNoItem()
                .after(PROVIDER_DEADLINE)
                .fail()
                .onFailure()
                .transform(failure -> refusal(failure, access))
                .invoke(identity -> requireRights(identity, access))
                .replaceWithVoid();
    }

    private static Refusal noToken() {
        return new Refusal(401, "this needs a token, sent as 'Authorization: Bearer ...'");
    }

    private static Refusal refusal(Throwable failure, AccessSettings access) {
        return failure instanceof AuthenticationException
                ? new Refusal(
                        401,
                        "the token is not accepted: it must be signed by " + access.issuer() + ", be current, and name "
                                + access.audience())
                : new Refusal(503, "cannot reach the OpenID provider " + access.issuer());
    }

    /** Quarkus has verified the access token, whether it came as a bearer's or with the console's session. */
    private static void requireRights(SecurityIdentity identity, AccessSettings access) {
        JsonNode claims = Optional.ofNullable(identity.getCredential(AccessTokenCredential.class))
                .map(credential -> credential.getToken().split("\\.", -1))
                .filter(parts -> parts.length == 3)
                .map(parts -> Json.parse(new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8), "the token"))
                .orElseThrow(ChangeGuard::noToken);
        if (!claims.path("aud").asText().equals(access.audience())
                && !Json.texts(claims.path("aud")).contains(access.audience())) {
            throw new Refusal(401, "the token is not meant for " + access.audience());
        }
        boolean hasScope = Stream.of(claims.path("scope"), claims.path("scp"))
                .flatMap(claim -> claim.isArray()
                        ? Json.texts(claim).stream()
                        : Stream.of(claim.asText().split(" ", -1)))
                .anyMatch(access.scope()::equals);
        if (!access.scope().isEmpty() && !hasScope) {
            throw new Refusal(403, "changes need the scope '" + access.scope() + "'");
        }
        if (!access.role().isEmpty() && !identity.getRoles().contains(access.role())) {
            throw new Refusal(403, "changes need the role '" + access.role() + "'");
        }
    }

    private static boolean isFromAnotherSite(Caller caller) {
        // A browser that sends this header has compared the origins itself, whatever a proxy does to the host.
        return caller.header("Sec-Fetch-Site")
                .map(site -> !site.equals("same-origin") && !site.equals("none"))
                .or(() -> caller.header("Origin")
                        .map(origin -> !(caller.addresses().base() + "/").startsWith(origin + "/")
                                && !origin.replaceFirst("^https?://", "").equals(caller.host())))
                .orElse(false);
    }

    /** The host counts too, since another site can point its own name at this machine; and so does a proxy on it. */
    private static boolean isFromThisMachine(Caller caller) {
        return isLoopback(caller.peer())
                && isLoopback(caller.host())
                && Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP")
                        .allMatch(name -> caller.header(name).isEmpty());
    }

    public static boolean isLoopback(String address) {
        return LOOPBACK.matcher(address).matches();
    }
}
