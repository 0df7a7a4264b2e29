package dev.rescind.benchmarks.oidc;

import io.quarkus.security.Authenticated;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/protected")
public class Routes {
    @GET
    @NonBlocking
    @Authenticated
    public String closed() {
        return "ok";
    }
}
