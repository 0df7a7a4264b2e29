package dev.rescind.consumer;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.runtime.LaunchMode;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** Asks this instance's view about work that outlasts its request, such as a job. Inject it. */
@Singleton
public final class Revocations {

    private final Engine engine;

    Revocations(Engine engine) {

        this.engine = engine;
    }

    /**
     * Tells whether the token, or anything it depends on, has been revoked. It makes no network call.
     *
     * @param token the injected token, or the principal of a {@code SecurityIdentity}
     * @return false also for a token that has merely expired, for one of an issuer that is not trusted, and for a test's made-up user
     * @throws IllegalArgumentException outside a test, if there is no token
     */
    public boolean isRevoked(@Nullable JsonWebToken token) {
        try {
            Optional<VerifiedToken> verified = TokenPrincipal.find(token);
            if (verified.isPresent()) {
                return engine.admission().isRevoked(verified.get());
            }
            String raw = token == null ? null : token.getRawToken();
            if (raw == null) {
                // An injected token is empty outside its own request, and "not revoked" would then be wrong.
                throw new IllegalArgumentException("There is no token to ask about; is the caller anonymous?");
            }
            return engine.accepted().isRevoked(raw);
        } catch (IllegalArgumentException | IllegalStateException e) {
            // The user of @TestSecurity has no token.
            if (LaunchMode.current() == LaunchMode.TEST) {
                return false;
            }
            throw e;
        }
    }
}
