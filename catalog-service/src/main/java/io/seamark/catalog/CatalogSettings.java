package io.seamark.catalog;

import io.seamark.catalog.desk.OrderLimits;
import io.seamark.catalog.web.Access;
import io.seamark.catalog.web.Oidc;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.settings.Section;
import io.seamark.common.settings.Settings;
import java.util.Optional;

/** Who may use the catalogue, and how much. */
public record CatalogSettings(
        Access access,
        String publicUrl,
        int requestsPerSecond,
        int requestsAtOnce,
        int streamsEach,
        boolean behindProxy,
        int validationDays,
        OrderLimits orders) {
    private static final String ADDRESS = "|https?://[^\\s?#]+";

    public static CatalogSettings from(Settings settings) {
        Section section = settings.section("catalog");
        String token = section.text(
                        "token", "", "The bearer token that changes need. Prefer the variable SEAMARK_CATALOG_TOKEN")
                .strip();
        if (!token.matches("|\\p{Graph}{16,}")) {
            throw new BadInputException(
                    "catalog.token must be at least 16 ASCII characters without spaces; 'openssl rand -hex 24' makes one");
        }
        String issuer = section.text(
                "oidc-issuer",
                "",
                ADDRESS,
                "an address such as https://id.example.org/realms/sea",
                "An OpenID provider whose access tokens allow changes too");
        String audience = section.text("oidc-audience", "", "The audience that those tokens must name");
        if (issuer.isEmpty() != audience.isEmpty()) {
            throw new BadInputException("catalog.oidc-issuer and catalog.oidc-audience must be set together");
        }
        return new CatalogSettings(
                new Access(
                        token,
                        Optional.of(issuer).filter(given -> !given.isEmpty()).map(given -> new Oidc(given, audience))),
                section.text(
                                "public-url",
                                "",
                                ADDRESS,
                                "an address such as https://sea.example.org",
                                "The catalogue's address in links, if it is behind a proxy")
                        .replaceFirst("/$", ""),
                section.integer(
                        "requests-per-second",
                        200,
                        1,
                        1_000_000,
                        "The most that one client may ask, over five seconds"),
                section.integer("requests-at-once", 32, 1, 1000, "The most requests of one client that may be in hand"),
                section.integer(
                        "streams-per-client", 20, 1, 500, "The most event streams that one client may hold open"),
                section.flag(
                        "behind-proxy",
                        false,
                        "Whether the last address in X-Forwarded-For is the client to whom these limits apply"),
                section.integer(
                        "validation-days",
                        14,
                        1,
                        366,
                        "Days of data in the running bias and scatter against in-situ records"),
                OrderLimits.from(settings));
    }
}
