package dev.rescind.consumer;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Asks this instance's view about work that outlasts its request, such as an open stream. Inject it. */
@Singleton
public final class Revocations {
    private final RevokedIds view;

    Revocations(RevokedIds view) {
        this.view = view;
    }

    /**
     * Tells whether the token, or anything it depends on, has been revoked. It makes no network call.
     *
     * @param token the injected token, or the principal of a {@code SecurityIdentity}
     * @return false also for a token that has merely expired
     */
    public boolean isRevoked(JsonWebToken token) {
        return view.standing(TokenPrincipal.behind(token).ids()) != Standing.LIVE;
    }
}
