package dev.rescind.auth.oauth;

import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.route.OAuthEndpoint;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/oauth/revoke")
@PermitAll
@OAuthEndpoint
@AnyOrigin
@Tag(name = "OAuth")
public class RevokeResource {
    private final TokenRevocations revocations;

    RevokeResource(TokenRevocations revocations) {
        this.revocations = revocations;
    }

    @POST
    @Operation(operationId = "revokeToken", summary = "Revoke an access token or a refresh token (RFC 7009)")
    @SecurityRequirementsSet(@SecurityRequirement(name = "clientBasic"))
    @SecurityRequirementsSet({})
    @APIResponse(responseCode = "200", description = "The token is revoked, or was not valid.")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<Void> revoke(RoutingContext http, TokenInQuestion sent) {
        revocations.revoke(http, sent);
        return RestResponse.ok();
    }
}
