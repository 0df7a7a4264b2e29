package dev.rescind.spring.internal.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/** Turns an admitted token into an authentication, and finds the token behind one. */
public final class Authentications {
    /** An application's own converter may build an authentication that keeps nothing of the token. */
    private final Cache<Authentication, VerifiedToken> others =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    /** Its principal is a {@code Jwt}, and its authorities are the token's roles and scopes. */
    public Authentication of(AdmittedToken admitted) {
        VerifiedJwt jwt = VerifiedJwt.of(admitted.token());
        return new JwtAuthenticationToken(
                jwt, jwt.authorities(), admitted.token().subject());
    }

    /** Notes that the application made this authentication of that token. */
    public void link(Authentication authentication, AdmittedToken admitted) {
        if (!(authentication.getPrincipal() instanceof VerifiedJwt)) {
            others.put(authentication, admitted.token());
        }
    }

    /** Empty for an anonymous caller, and for one whom Rescind did not check. It never blocks. */
    public Optional<VerifiedToken> tokenOf(@Nullable Authentication authentication) {
        if (authentication == null) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                authentication.getPrincipal() instanceof VerifiedJwt jwt
                        ? jwt.token()
                        : others.getIfPresent(authentication));
    }
}
