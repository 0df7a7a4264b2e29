package dev.rescind.consumer.internal.grpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.quarkus.grpc.GlobalInterceptor;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;

/**
 * Gives a call to the separate server the identity of its token. Quarkus's own way, a {@code GrpcSecurityMechanism},
 * sets it lazily, and the injected token could then not be read on the event loop.
 */
@Singleton
@GlobalInterceptor
public final class IdentityInterceptor implements ServerInterceptor, Prioritized {
    /** On the call's Vert.x context, from {@link TokenInterceptor}. */
    static final String IDENTITY = IdentityInterceptor.class.getName();

    private static final int QUARKUS_SECURITY_INTERCEPTOR = Integer.MAX_VALUE - 100;

    private final CurrentIdentityAssociation current;

    IdentityInterceptor(CurrentIdentityAssociation current) {
        this.current = current;
    }

    @Override
    public <I, O> ServerCall.Listener<I> interceptCall(
            ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
        Context context = Vertx.currentContext();
        if (context != null && context.getLocal(IDENTITY) instanceof SecurityIdentity identity) {
            current.setIdentity(identity);
        }
        return next.startCall(call, headers);
    }

    /** Just after Quarkus has found the caller anonymous. */
    @Override
    public int getPriority() {
        return QUARKUS_SECURITY_INTERCEPTOR - 1;
    }
}
