package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OAuthEndpoint;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

/** OpenID Connect Back-Channel Logout 1.0, sections 2.6 to 2.8, as the relying party. */
@Path("/oauth/providers/{id}/logout")
@PermitAll
@OAuthEndpoint
public class ProviderLogoutResource {
    private final Providers providers;
    private final ProviderTokens tokens;
    private final LinkedAccounts links;
    private final Reports reports;

    ProviderLogoutResource(Providers providers, ProviderTokens tokens, LinkedAccounts links, Reports reports) {
        this.providers = providers;
        this.tokens = tokens;
        this.links = links;
        this.reports = reports;
    }

    @POST
    public Response logOut(RoutingContext request, @RestPath String id, byte[] bytes) {
        Provider provider = providers.oidc(id);
        JsonNode claims = tokens.verify(
                provider, Body.of(request, bytes).text("logout_token").strip(), "logout_token");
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
        // 200 even if only the store has it yet, since it is not lost and few providers try again.
        return Response.ok(
                        reports.of(
                                request,
                                false,
                                () -> links.logOut(
                                        provider,
                                        subject,
                                        session,
                                        claims.path("iat").asLong())),
                        MediaType.APPLICATION_JSON)
                .build();
    }
}
