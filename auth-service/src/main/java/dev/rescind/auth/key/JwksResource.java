package dev.rescind.auth.key;

import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.common.shared.Protocol;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/.well-known/jwks.json")
@PermitAll
@AnyOrigin
public class JwksResource {
    private final KeyRing keys;

    JwksResource(KeyRing keys) {
        this.keys = keys;
    }

    @GET
    public Response jwks(@HeaderParam(Protocol.LOG_HEADER) @Nullable String log) throws InterruptedException {
        return Response.ok(keys.fetchForLog("verify".equals(log)), MediaType.APPLICATION_JSON)
                .build();
    }
}
