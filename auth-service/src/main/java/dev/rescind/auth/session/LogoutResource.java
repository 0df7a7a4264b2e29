package dev.rescind.auth.session;

import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.route.OnlyRevokes;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/logout")
@Tag(name = "Sessions")
public class LogoutResource {
    private final ApiLogouts logouts;

    LogoutResource(ApiLogouts logouts) {
        this.logouts = logouts;
    }

    /** Open, since a refresh token may stand in for an access token that has expired. */
    @POST
    @PermitAll
    @OnlyRevokes
    @Operation(
            operationId = "logOut",
            summary = "End the caller's session",
            description = "For a service, revokes the one token.")
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessToken"))
    @SecurityRequirementsSet(@SecurityRequirement(name = "accessCookie"))
    @SecurityRequirementsSet(@SecurityRequirement(name = "refreshCookie"))
    @SecurityRequirementsSet({})
    @APIResponse(responseCode = "401", description = "Neither an access token nor a refresh token names a session.")
    @APIResponse(responseCode = "403", description = "foreign_origin, or forbidden for a third party")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    @RequestBody(required = false)
    public RestResponse<Report> logOut(RoutingContext request, LogoutRequest sent) {
        return logouts.logOut(request, sent).toResponse();
    }

    @POST
    @Path("everywhere")
    @OnlyRevokes
    @Operation(operationId = "logOutEverywhere", summary = "End every session of the caller")
    public RestResponse<Report> logOutEverywhere(
            RoutingContext request,
            @Parameter(description = "The value current spares the session of this call.") @RestQuery @Nullable
                    String keep) {
        return logouts.logOutEverywhere(request, keep).toResponse();
    }
}
