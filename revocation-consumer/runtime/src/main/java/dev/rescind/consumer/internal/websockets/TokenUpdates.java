package dev.rescind.consumer.internal.websockets;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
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
                .map(token -> identities.get().answer(request, admit(token, request.getCurrentSecurityIdentity())))
                .onFailure(RefusedException.class)
                .transform(AuthenticationFailedException::new);
    }

    /** No proof can come with a message, but the socket's handshake had one for the key of its first token. */
    private AdmittedToken admit(VerifiedToken next, SecurityIdentity current) {
        boolean sameKey = Identities.tokenOf(current)
                .map(VerifiedToken::boundKey)
                .filter(key -> key.equals(next.boundKey()))
                .isPresent();
        return sameKey
                ? engine.get().admission().admit(next, Standing.LIVE)
                : engine.get().admission().admit(next);
    }
}
