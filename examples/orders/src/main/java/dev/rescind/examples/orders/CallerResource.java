package dev.rescind.examples.orders;

import io.quarkus.security.PermissionsAllowed;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/")
public class CallerResource {
    public record Caller(String subject, List<String> roles) {}

    private final JsonWebToken token;

    CallerResource(JsonWebToken token) {
        this.token = token;
    }

    @GET
    @Path("ping")
    @PermitAll
    @NonBlocking
    @Produces(MediaType.TEXT_PLAIN)
    public String ping() {
        return "pong";
    }

    /** A route with no security annotation needs a valid token. */
    @GET
    @Path("whoami")
    @NonBlocking
    @Produces(MediaType.APPLICATION_JSON)
    public Caller whoami() {
        return new Caller(
                token.getSubject(), token.getGroups().stream().sorted().toList());
    }

    /** Needs the scope {@code reports:read}. */
    @GET
    @Path("reports")
    @PermissionsAllowed("reports:read")
    @NonBlocking
    @Produces(MediaType.APPLICATION_JSON)
    public Caller reports() {
        return whoami();
    }
}
