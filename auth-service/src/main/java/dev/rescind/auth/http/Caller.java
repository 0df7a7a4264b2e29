package dev.rescind.auth.http;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** The admitted token of the current request. */
@Singleton
public final class Caller {
    private final SecurityIdentity identity;

    Caller(SecurityIdentity identity) {
        this.identity = identity;
    }

    public Optional<VerifiedToken> find() {
        return identity.getPrincipal() instanceof JsonWebToken token
                ? Optional.of(TokenPrincipal.behind(token))
                : Optional.empty();
    }

    public VerifiedToken token() {
        return find().orElseThrow(UnauthorizedException::new);
    }

    /** For routes about an account, which a service does not have. */
    public VerifiedToken user() {
        return requireUser(token());
    }

    public static VerifiedToken requireUser(VerifiedToken token) {
        if (token.client().equals(token.subject())) {
            throw new ApiException(403, "forbidden", "This route is for users, and the token is a service's.");
        }
        return token;
    }
}
