package dev.rescind.consumer.internal.quarkusrest;

import dev.rescind.consumer.internal.http.Challenges;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Left out where the application has a mapper of its own for this exception. */
@Singleton
public class UnauthorizedMapper {
    private final Challenges challenges;

    UnauthorizedMapper(Challenges challenges) {
        this.challenges = challenges;
    }

    @ServerExceptionMapper(UnauthorizedException.class)
    public Uni<Response> answer(RoutingContext request) {
        return challenges.answer(request);
    }
}
