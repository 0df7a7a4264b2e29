package dev.rescind.consumer.internal.rest;

import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** For a route that sends a message or calls a service as the user, and gets no token for it. */
@jakarta.ws.rs.ext.Provider
@Singleton
public class RefusalMapper implements ExceptionMapper<RefusedException> {
    private final Refusals refusals;

    @Inject
    RefusalMapper(Refusals refusals) {
        this.refusals = refusals;
    }

    @Override
    public Response toResponse(RefusedException refused) {
        return refusals.counted(refused.refusal()).toResponse();
    }
}
