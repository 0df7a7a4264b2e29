package dev.rescind.consumer.internal.resteasy;

import dev.rescind.consumer.internal.http.Challenges;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Left out where the application has a mapper of its own for this exception. */
@jakarta.ws.rs.ext.Provider
@Singleton
public class UnauthorizedMapper implements ExceptionMapper<UnauthorizedException> {
    private final CurrentVertxRequest current;
    private final Challenges challenges;

    @Inject
    UnauthorizedMapper(CurrentVertxRequest current, Challenges challenges) {
        this.current = current;
        this.challenges = challenges;
    }

    /** RESTEasy Classic calls it on a worker thread. */
    @Override
    public Response toResponse(UnauthorizedException anonymous) {
        return challenges.answer(current.getCurrent()).await().indefinitely();
    }
}
