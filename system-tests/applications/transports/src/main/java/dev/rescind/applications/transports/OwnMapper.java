package dev.rescind.applications.transports;

import io.quarkus.security.UnauthorizedException;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Singleton
public class OwnMapper {
    @ServerExceptionMapper(UnauthorizedException.class)
    public Response toLoginPage() {
        return Response.status(303)
                .header("Location", "/own-login")
                .entity("log in first")
                .build();
    }
}
