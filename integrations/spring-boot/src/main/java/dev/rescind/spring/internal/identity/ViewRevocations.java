package dev.rescind.spring.internal.identity;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.Revocations;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;

public final class ViewRevocations implements Revocations {
    private final Engine engine;
    private final Authentications authentications;

    public ViewRevocations(Engine engine, Authentications authentications) {
        this.engine = engine;
        this.authentications = authentications;
    }

    @Override
    public boolean isRevoked(Authentication caller) {
        if (!new AuthenticationTrustResolverImpl().isAuthenticated(caller)) {
            // Another thread's security context is empty, and "not revoked" would then be wrong.
            throw new IllegalArgumentException("There is no token to ask about; is the caller anonymous?");
        }
        return authentications
                .tokenOf(caller)
                .map(engine.admission()::isRevoked)
                .or(() -> Authentications.textOf(caller).map(engine.accepted()::isRevoked))
                .orElse(false);
    }

    @Override
    public boolean isRevoked(Jwt token) {
        VerifiedToken verified = token instanceof VerifiedJwt jwt ? jwt.token() : null;
        return verified != null
                ? engine.admission().isRevoked(verified)
                : engine.accepted().isRevoked(token.getTokenValue());
    }
}
