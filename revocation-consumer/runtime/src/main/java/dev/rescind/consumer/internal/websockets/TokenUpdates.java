package dev.rescind.consumer.internal.websockets;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.websockets.next.runtime.spi.security.WebSocketIdentityUpdateRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

/** Lets {@code WebSocketSecurity.updateSecurityIdentity} give a socket its user's next token, before the last expires. */
@Singleton
final class TokenUpdates implements IdentityProvider<WebSocketIdentityUpdateRequest> {
    private final Provider<Engine> engine;
    private final Provider<Identities> identities;

    TokenUpdates(Provider<Engine> engine, Provider<Identities> identities) {
        this.engine = engine;
        this.identities = identities;
    }

    @Override
    public Class<WebSocketIdentityUpdateRequest> getRequestType() {
        return WebSocketIdentityUpdateRequest.class;
    }

    /** Ahead of quarkus-oidc's provider, which knows nothing of revocation. */
    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            WebSocketIdentityUpdateRequest request, AuthenticationRequestContext context) {
        String raw = request.getCredential().getToken();
        if (!engine.get().accepted().claimsAKnownIssuer(raw)) {
            return Uni.createFrom().nullItem();
        }
        return EventLoops.resume(engine.get().verifier().verify(raw))
                .map(token -> identities
                        .get()
                        .answer(request, engine.get().admission().admit(token)))
                .onFailure(RefusedException.class)
                .transform(AuthenticationFailedException::new);
    }
}
