package dev.rescind.spring.internal.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.core.OAuth2AccessToken;
import org.springframework.security.oauth2.core.OAuth2Token;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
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
        others.put(authentication, admitted.token());
    }

    /** The token that an authentication holds, checked or not. */
    public static Optional<String> textOf(Authentication authentication) {
        Object held =
                authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> usual ? usual.getToken() : null;
        return Stream.of(held, authentication.getPrincipal(), authentication.getCredentials())
                .filter(part -> part instanceof Jwt || part instanceof OAuth2AccessToken)
                .map(token -> ((OAuth2Token) token).getTokenValue())
                .findFirst();
    }

    /** Empty for an anonymous caller, and for one whom Rescind did not check. It never blocks. */
    public Optional<VerifiedToken> tokenOf(@Nullable Authentication authentication) {
        if (authentication == null) {
            return Optional.empty();
        }
        VerifiedJwt jwt = verifiedIn(authentication);
        VerifiedToken token = jwt == null ? null : jwt.token();
        return Optional.ofNullable(token != null ? token : others.getIfPresent(authentication));
    }

    /** Null unless Rescind's own decoder made the token. In Spring Security 7 the principal may be a copy. */
    public static @Nullable VerifiedJwt verifiedIn(Authentication authentication) {
        Object held = authentication instanceof JwtAuthenticationToken usual
                ? usual.getToken()
                : authentication.getPrincipal();
        return held instanceof VerifiedJwt jwt ? jwt : null;
    }
}
