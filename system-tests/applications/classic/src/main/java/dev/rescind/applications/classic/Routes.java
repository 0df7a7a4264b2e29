package dev.rescind.applications.classic;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.jwt.Claim;
import org.eclipse.microprofile.jwt.ClaimValue;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/rest")
public class Routes {
    private final JsonWebToken token;
    private final ClaimValue<String> email;

    @Inject
    Routes(JsonWebToken token, @Claim("email") ClaimValue<String> email) {
        this.token = token;
        this.email = email;
    }

    @GET
    @Produces(MediaType.TEXT_PLAIN)
    public String caller() {
        return token.getSubject() + " " + email.getValue();
    }

    @GET
    @Path("untyped")
    @PermitAll
    public String untyped() {
        return "reached";
    }

    @GET
    @Path("admin")
    @RolesAllowed("admin")
    public String admin() {
        return "reached";
    }
}
