package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.common.shared.Protocol;
import io.quarkus.arc.All;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

@Path("/oauth/token")
@PermitAll
@OAuthEndpoint
@AnyOrigin
public class TokenResource {
    private final ClientAuthentication clients;
    private final Map<String, GrantType> grants;

    TokenResource(ClientAuthentication clients, @All List<GrantType> grants) {
        this.clients = clients;
        this.grants = grants.stream().collect(Collectors.toUnmodifiableMap(GrantType::name, grant -> grant));
    }

    @POST
    public Response token(RoutingContext http, byte[] bytes) {
        Body body = Body.of(
                http,
                bytes,
                bytes != null && bytes.length > Body.MAX_BYTES && new String(bytes, US_ASCII).contains("saml2-")
                        ? Protocol.MAX_SAML_BODY_BYTES
                        : Body.MAX_BYTES);
        GrantType grant = grants.get(body.text("grant_type").strip());
        if (grant == null) {
            throw new ApiException(
                    400,
                    "unsupported_grant_type",
                    "grant_type must be one of " + String.join(", ", new TreeSet<>(grants.keySet())) + ".");
        }
        if (bytes != null && bytes.length > grant.bodyLimit()) {
            throw Body.tooLarge(grant.bodyLimit());
        }
        TokenRequest request = grant.worksWithoutClient() && ClientAuthentication.isAnonymous(http, body)
                ? new TokenRequest(Client.own(grant.name()), Optional.empty(), body, http)
                : clients.authenticate(http, body);
        request.client().requireGrant(grant.name());
        return Response.ok(grant.grant(request), MediaType.APPLICATION_JSON)
                .header("Pragma", "no-cache")
                .build();
    }
}
