package dev.rescind.consumer.internal.rest;

import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.Refusal;
import io.quarkus.security.ForbiddenException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Left out where the application has a mapper of its own for this exception. */
@jakarta.ws.rs.ext.Provider
@Singleton
public class ForbiddenMapper implements ExceptionMapper<ForbiddenException> {
    private final Refusals refusals;

    @Inject
    ForbiddenMapper(Refusals refusals) {
        this.refusals = refusals;
    }

    @Override
    public Response toResponse(ForbiddenException forbidden) {
        return refusals.counted(Refusal.FORBIDDEN).toResponse();
    }
}
