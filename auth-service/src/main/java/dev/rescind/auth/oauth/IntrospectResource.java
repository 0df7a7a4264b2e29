package dev.rescind.auth.oauth;

import dev.rescind.auth.route.OAuthEndpoint;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/oauth/introspect")
@PermitAll
@OAuthEndpoint
@Tag(name = "OAuth")
public class IntrospectResource {
    private final Introspections introspections;

    IntrospectResource(Introspections introspections) {
        this.introspections = introspections;
    }

    @POST
    @Operation(
            operationId = "introspectToken",
            summary = "Ask whether a token is active (RFC 7662)",
            description = "The client must prove who it is, by HTTP Basic, in the body or by mutual TLS.")
    @SecurityRequirementsSet(@SecurityRequirement(name = "clientBasic"))
    @SecurityRequirementsSet({})
    @APIResponse(responseCode = "401", description = "invalid_client")
    public Uni<Introspection> introspect(RoutingContext http, TokenInQuestion sent) {
        return introspections.introspect(http, sent);
    }
}
