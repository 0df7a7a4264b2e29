package dev.rescind.auth.session;

import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/")
@PermitAll
@Tag(name = "Sessions")
public class LoginResource {
    private final ApiLogins logins;

    LoginResource(ApiLogins logins) {
        this.logins = logins;
    }

    @POST
    @Path("login")
    @Operation(operationId = "logIn", summary = "Log in with a password, or as a service with an API key")
    @SecurityRequirementsSet({})
    @SecurityRequirementsSet(@SecurityRequirement(name = "apiKey"))
    @APIResponse(
            responseCode = "401",
            description = "invalid_credentials, otp_required, invalid_otp or invalid_api_key")
    @APIResponse(responseCode = "403", description = "foreign_origin")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    @RequestBody(required = false)
    public LoginResponse logIn(RoutingContext request, LoginRequest sent) {
        return logins.logIn(request, sent);
    }

    @POST
    @Path("refresh")
    @Operation(
            operationId = "refresh",
            summary = "Trade a refresh token for new tokens",
            description = "The refresh token is spent. Using it again after the grace period ends the session.")
    @SecurityRequirementsSet({})
    @SecurityRequirementsSet(@SecurityRequirement(name = "refreshCookie"))
    @APIResponse(responseCode = "401", description = "refresh_token_missing or invalid_refresh_token")
    @APIResponse(responseCode = "403", description = "foreign_origin")
    @RequestBody(required = false)
    public LoginResponse refresh(RoutingContext request, RefreshRequest sent) {
        return logins.refresh(request, sent);
    }
}
