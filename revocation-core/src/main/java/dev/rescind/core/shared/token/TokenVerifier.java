package dev.rescind.core.shared.token;

import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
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
    private final TokenCache cache;
    private final @Nullable TrustedIssuers others;

    /** For Rescind's own tokens alone. */
    public TokenVerifier(
            String type, String issuer, Predicate<String> audience, IssuerKeys keys, RevokedIds view, int cacheSize) {
        this(type, issuer, audience, keys, view, new TokenCache(cacheSize), null);
    }

    private TokenVerifier(
            String type,
            String issuer,
            Predicate<String> audience,
            IssuerKeys keys,
            RevokedIds view,
            TokenCache cache,
            @Nullable TrustedIssuers others) {
        this.type = type;
        this.issuer = issuer;
        this.audience = audience;
        this.keys = keys;
        this.view = view;
        this.cache = cache;
        this.others = others;
    }

    /** This verifier, taking the access tokens of those issuers too. */
    public TokenVerifier and(TrustedIssuers trusted) {
        return trusted.isEmpty() ? this : new TokenVerifier(type, issuer, audience, keys, view, cache, trusted);
    }

    /** Already complete unless the token's key or its issuer's record must be fetched. Fails with a {@link RefusedException}. */
    public CompletableFuture<VerifiedToken> verify(String raw) {
        VerifiedToken cached = cache.find(raw);
        if (cached != null && cached.staysVerified(keys, view)) {
            return CompletableFuture.completedFuture(cached);
        }
        try {
            if (others != null && raw.length() <= Protocol.MAX_TOKEN_CHARS) {
                Optional<ClaimedToken> foreign = ClaimedToken.read(raw)
                        .filter(claimed -> !claimed.issuer().equals(issuer));
                if (foreign.isPresent()) {
                    return others.find(foreign.get().issuer())
                            .thenCompose(other -> other.verify(raw))
                            .thenApply(cache::keep);
                }
            }
            UnverifiedJws jws = new UnverifiedJws(raw, type);
            // A revoked key has left the JWKS, and no fetch is needed to know the answer.
            if (view.standing(jws.kid()) != Standing.LIVE) {
                throw Refusal.TOKEN_REVOKED.exception();
            }
            VerificationKey key = keys.known(jws.kid());
            return key != null
                    ? CompletableFuture.completedFuture(check(raw, jws, key))
                    : keys.find(() -> keys.known(jws.kid())).thenApply(found -> check(raw, jws, found));
        } catch (RefusedException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** For worker threads. */
    public VerifiedToken verifyBlocking(String raw) {
        return RefusedException.join(verify(raw));
    }

    public long cached() {
        return cache.size();
    }

    /** The token, if it has been verified before. */
    @Nullable
    VerifiedToken remembered(String raw) {
        return cache.find(raw);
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
            return cache.keep(new VerifiedToken(raw, type, jws.kid(), key, claims));
        } catch (RefusedException e) {
            throw e;
        } catch (MalformedClaimException | RuntimeException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
    }
}
