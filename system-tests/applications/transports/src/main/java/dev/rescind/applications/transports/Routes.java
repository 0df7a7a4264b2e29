package dev.rescind.applications.transports;

import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/rest")
public class Routes {
    private final Activity activity;
    private final JsonWebToken token;

    Routes(Activity activity, JsonWebToken token) {
        this.activity = activity;
        this.token = token;
    }

    @GET
    public String subject() {
        return token.getSubject();
    }

    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<String> events() {
        return activity.ticks();
    }

    @GET
    @Path("commands")
    @PermitAll
    public String commands() {
        return String.join("\n", activity.commands);
    }

    @GET
    @Path("open-streams")
    @PermitAll
    public int openStreams() {
        return activity.openStreams.get();
    }
}
