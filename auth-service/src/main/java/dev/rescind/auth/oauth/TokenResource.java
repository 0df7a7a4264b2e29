package dev.rescind.auth.oauth;

import dev.rescind.auth.http.Answers;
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

@Path("/oauth/token")
@PermitAll
@OAuthEndpoint
@AnyOrigin
@Tag(name = "OAuth")
public class TokenResource {
    private final Grants grants;

    TokenResource(Grants grants) {
        this.grants = grants;
    }

    @POST
    @Operation(operationId = "issueToken", summary = "Get a token by any grant type")
    @SecurityRequirementsSet(@SecurityRequirement(name = "clientBasic"))
    @SecurityRequirementsSet({})
    @APIResponse(
            responseCode = "400",
            description =
                    "invalid_request, invalid_grant, invalid_scope, invalid_target, invalid_dpop_proof, unauthorized_client or unsupported_grant_type")
    @APIResponse(responseCode = "401", description = "invalid_client")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<TokenResponse> token(RoutingContext http, TokenParameters sent) {
        return Answers.json(200, grants.grant(http, sent))
                .header("Pragma", "no-cache")
                .build();
    }
}
