package dev.rescind.applications.oidc;

import dev.rescind.consumer.Revocations;
import io.quarkus.oidc.IdToken;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/")
public class Routes {
    /** The qualifier cannot go on a parameter. */
    @Inject
    @IdToken
    JsonWebToken idToken;

    private final JsonWebToken token;
    private final Revocations revocations;

    Routes(JsonWebToken token, Revocations revocations) {
        this.token = token;
        this.revocations = revocations;
    }

    @GET
    @Path("{route:plain|pinned|other|team}")
    public String subject() {
        return token.getSubject() + " " + revocations.isRevoked(token);
    }

    @GET
    @Path("web/{route}")
    public String page() {
        return "Hello " + idToken.getSubject();
    }
}
