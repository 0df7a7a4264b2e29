package dev.rescind.consumer.internal.unannotated;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.unchecked.Unchecked;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import org.jspecify.annotations.Nullable;

/** Acts as {@code @Authenticated} would, by a setting that is read at the start and not at the build. */
@Interceptor
@Unannotated
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 150)
final class UnannotatedInterceptor {
    private final boolean closed;
    private final CurrentIdentityAssociation caller;
    private final AuthorizationController authorization;
    private final Event<AuthorizationFailureEvent> failures;

    UnannotatedInterceptor(
            CheckedSettings settings,
            CurrentIdentityAssociation caller,
            AuthorizationController authorization,
            Event<AuthorizationFailureEvent> failures) {
        this.closed = settings.unannotatedRoutesClosed();
        this.caller = caller;
        this.authorization = authorization;
        this.failures = failures;
    }

    @AroundInvoke
    @Nullable
    Object check(InvocationContext call) throws Exception {
        if (!closed || !authorization.isAuthorizationEnabled() || !appliesTo(call)) {
            return call.proceed();
        }
        Class<?> result = call.getMethod().getReturnType();
        if (result == Uni.class) {
            return known().chain(Unchecked.supplier(() -> (Uni<?>) call.proceed()));
        }
        if (result == Multi.class) {
            return known().onItem().transformToMulti(Unchecked.function(identity -> (Multi<?>) call.proceed()));
        }
        // On the event loop nothing may wait, and an identity that is not there yet cannot be had.
        require(
                BlockingOperationControl.isBlockingAllowed()
                        ? caller.getIdentity()
                        : caller.getDeferredIdentity()
                                .subscribeAsCompletionStage()
                                .getNow(null));
        return call.proceed();
    }

    private static boolean appliesTo(InvocationContext call) {
        return call.getMethod().isDefault()
                || call.getInterceptorBindings(Unannotated.class).stream().anyMatch(it -> !it.onlyDefaultMethods());
    }

    private Uni<SecurityIdentity> known() {
        return caller.getDeferredIdentity().invoke(this::require);
    }

    private void require(@Nullable SecurityIdentity identity) {
        if (identity == null || identity.isAnonymous()) {
            UnauthorizedException anonymous = new UnauthorizedException();
            failures.fire(new AuthorizationFailureEvent(identity, anonymous, Unannotated.class.getName()));
            throw anonymous;
        }
    }
}
