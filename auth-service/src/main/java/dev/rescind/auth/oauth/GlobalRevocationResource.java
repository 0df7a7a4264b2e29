package dev.rescind.auth.oauth;

import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.auth.route.ThirdPartiesAllowed;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/oauth/global-token-revocation")
@OAuthEndpoint
@ThirdPartiesAllowed
@Tag(name = "OAuth")
public class GlobalRevocationResource {
    private final GlobalRevocations revocations;

    GlobalRevocationResource(GlobalRevocations revocations) {
        this.revocations = revocations;
    }

    @POST
    @OnlyRevokes
    @Operation(
            operationId = "revokeGlobally",
            summary = "End every session of a user",
            description = "Needs a client's own token with the scope global_token_revocation.")
    @APIResponse(responseCode = "404", description = "not_found: no account matches sub_id")
    public void revoke(RoutingContext http, GlobalRevocationRequest sent) {
        revocations.revoke(http, sent);
    }
}
