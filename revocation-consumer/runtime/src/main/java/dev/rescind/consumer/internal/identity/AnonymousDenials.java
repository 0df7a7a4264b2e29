package dev.rescind.consumer.internal.identity;

import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Notes that a security check turned an anonymous caller away, which an answer made by other code no longer shows. */
@Singleton
public final class AnonymousDenials {
    private static final String NOTE = AnonymousDenials.class.getName();

    void note(@Observes AuthorizationFailureEvent event) {
        Context context = Vertx.currentContext();
        if (event.getAuthorizationFailure() instanceof UnauthorizedException && isOneCall(context)) {
            context.putLocal(NOTE, true);
        }
    }

    public static boolean happenedOn(@Nullable Context context) {
        return context != null && isOneCall(context) && context.getLocal(NOTE) != null;
    }

    private static boolean isOneCall(@Nullable Context context) {
        return context != null && VertxContext.isDuplicatedContext(context);
    }
}
