package dev.rescind.consumer.internal.identity;

import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.arc.Arc;
import io.quarkus.arc.Unremovable;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The token of whoever the current request or message runs as. */
@Singleton
@Unremovable
public final class CurrentToken {
    private static final String KEPT = CurrentToken.class.getName();

    private final CurrentIdentityAssociation association;

    CurrentToken(CurrentIdentityAssociation association) {
        this.association = association;
    }

    /** For what a handler does after its acknowledgement has ended the scope, which must not gain the service's rights. */
    public static void keepOn(Context message, VerifiedToken token) {
        message.putLocal(KEPT, token);
    }

    /** Reads the request scope at once, since it may have ended by the time the answer is needed. Empty if there is no user. */
    public CompletableFuture<Optional<VerifiedToken>> capture() {
        Optional<VerifiedToken> kept = Optional.ofNullable(Vertx.currentContext())
                .filter(VertxContext::isDuplicatedContext)
                .map(context -> context.getLocal(KEPT));
        if (!Arc.container().requestContext().isActive()) {
            return CompletableFuture.completedFuture(kept);
        }
        return association.getDeferredIdentity().subscribeAsCompletionStage().thenApply(held -> {
            SecurityIdentity identity = held == null ? null : ThirdPartyIdentity.original(held);
            // Context propagation puts a new, empty scope in the place of one that has ended.
            if (identity == null || identity.isAnonymous()) {
                return kept;
            }
            // Acting as the service would lend this user the service's rights.
            return Optional.of(
                    Identities.tokenOf(identity)
                            .orElseThrow(
                                    () -> new IllegalStateException(
                                            "The current user was not authenticated by Rescind, so nothing can be sent in their name")));
        });
    }
}
