package dev.rescind.core.shared.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jspecify.annotations.Nullable;

/** Checks what cannot change about a token (type, signature, issuer, audience) once, and remembers the result. */
public final class TokenVerifier {
    private final String type;
    private final String issuer;
    private final Predicate<String> audience;
    private final IssuerKeys keys;
    private final RevokedIds view;
    private final Cache<Text, VerifiedToken> cache;

    /** Hashed by the end of its signature, since hashing all of it took longer than the rest of a cached check. */
    private record Text(String raw) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text text && raw.equals(text.raw);
        }

        @Override
        public int hashCode() {
            return raw.substring(Math.max(0, raw.length() - 16)).hashCode();
        }
    }

    public TokenVerifier(
            String type, String issuer, Predicate<String> audience, IssuerKeys keys, RevokedIds view, int cacheSize) {
        this.type = type;
        this.issuer = issuer;
        this.audience = audience;
        this.keys = keys;
        this.view = view;
        this.cache = Caffeine.newBuilder()
                .maximumSize(cacheSize)
                .executor(Runnable::run)
                .build();
    }

    /** Already complete unless the token's key must be fetched. Fails with a {@link RefusedException}. */
    public CompletableFuture<VerifiedToken> verify(String raw) {
        VerifiedToken cached = cache.getIfPresent(new Text(raw));
        if (cached != null && cached.signedByOneOf(keys)) {
            return CompletableFuture.completedFuture(cached);
        }
        try {
            UnverifiedJws jws = new UnverifiedJws(raw, type);
            // A revoked key has left the JWKS, and no fetch is needed to know the answer.
            if (view.standing(jws.kid()) != Standing.LIVE) {
                throw Refusal.TOKEN_REVOKED.exception();
            }
            VerificationKey key = keys.known(jws.kid());
            return key != null
                    ? CompletableFuture.completedFuture(check(raw, jws, key))
                    : keys.find(jws.kid()).thenApply(found -> check(raw, jws, found));
        } catch (RefusedException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** For worker threads. */
    public VerifiedToken verifyBlocking(String raw) {
        try {
            return verify(raw).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RefusedException refused) {
                throw refused;
            }
            throw e;
        }
    }

    public long cached() {
        return cache.estimatedSize();
    }

    private VerifiedToken check(String raw, UnverifiedJws jws, VerificationKey key) {
        JwtClaims claims = jws.verify(key);
        try {
            if (!issuer.equals(claims.getIssuer())) {
                throw Refusal.TOKEN_WRONG_ISSUER.exception();
            }
            if (claims.getAudience().stream().noneMatch(audience)) {
                throw Refusal.TOKEN_WRONG_AUDIENCE.exception();
            }
            VerifiedToken token = new VerifiedToken(raw, type, jws.kid(), key, claims);
            cache.put(new Text(raw), token);
            return token;
        } catch (RefusedException e) {
            throw e;
        } catch (MalformedClaimException | RuntimeException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
    }
}
