package dev.rescind.benchmarks.stock;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.jwt.auth.principal.DefaultJWTCallerPrincipalFactory;
import io.smallrye.jwt.auth.principal.JWTAuthContextInfo;
import io.smallrye.jwt.auth.principal.JWTCallerPrincipal;
import io.smallrye.jwt.auth.principal.JWTCallerPrincipalFactory;
import io.smallrye.jwt.auth.principal.ParseException;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** With {@code token-cache}, gives smallrye-jwt the cache of verified tokens that Rescind has. */
@Singleton
@Alternative
@Priority(1)
final class CachingPrincipals extends JWTCallerPrincipalFactory {
    /** Hashed by the end of the signature alone, as Rescind does. */
    private record Key(String token) {
        @Override
        public int hashCode() {
            return token.substring(token.length() - Math.min(token.length(), 16))
                    .hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && token.equals(key.token);
        }
    }

    private record Verified(JWTCallerPrincipal principal, long expiresMillis) {}

    private final JWTCallerPrincipalFactory stock = new DefaultJWTCallerPrincipalFactory();
    private final Cache<Key, Verified> cache =
            Caffeine.newBuilder().maximumSize(20_000).executor(Runnable::run).build();
    private final boolean enabled;

    CachingPrincipals(@ConfigProperty(name = "token-cache") boolean enabled) {
        this.enabled = enabled;
    }

    @Override
    public JWTCallerPrincipal parse(String token, JWTAuthContextInfo rules) throws ParseException {
        if (!enabled) {
            return stock.parse(token, rules);
        }
        Verified known = cache.getIfPresent(new Key(token));
        if (known == null || known.expiresMillis() <= System.currentTimeMillis()) {
            JWTCallerPrincipal principal = stock.parse(token, rules);
            known = new Verified(principal, principal.getExpirationTime() * 1000);
            cache.put(new Key(token), known);
        }
        return known.principal();
    }
}
