package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** OpenID Connect Back-Channel Logout 1.0, sections 2.6 to 2.8, as the relying party. */
@Singleton
final class ProviderLogouts {
    private final Providers providers;
    private final ProviderTokens tokens;
    private final LinkedAccounts links;
    private final Reports reports;

    ProviderLogouts(Providers providers, ProviderTokens tokens, LinkedAccounts links, Reports reports) {
        this.providers = providers;
        this.tokens = tokens;
        this.links = links;
        this.reports = reports;
    }

    Report logOut(RoutingContext request, String id, Member<String> logoutToken) {
        Provider provider = providers.oidc(id);
        JsonNode claims = tokens.verify(provider, logoutToken.required().strip(), "logout_token");
        String subject = claims.path("sub").asText("");
        String session = claims.path("sid").asText("");
        // The event and the missing nonce are what tell it from an ID token, which a browser may have seen.
        if (!claims.path("events")
                        .path("http://schemas.openid.net/event/backchannel-logout")
                        .isObject()
                || claims.has("nonce")
                || (subject + session).isEmpty()) {
            throw ApiException.invalid("logout_token needs the logout event, sub or sid, and no nonce.");
        }
        return reports.of(
                request,
                false,
                () -> links.logOut(
                        provider, subject, session, claims.path("iat").asLong()));
    }
}
