package dev.rescind.core.shared.token;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * For an application that keeps a verifier of its own, such as quarkus-oidc or Spring Security. Give it only tokens
 * that this verifier has accepted: it checks no audience, and no signature but Rescind's.
 */
public final class AcceptedTokens {
    private final String issuer;
    private final IssuerKeys keys;
    private final RevokedIds view;
    private final TrustedIssuers others;
    private final TokenVerifier verifier;
    private final TokenVerifier ownAccessTokens;
    private final TokenVerifier ownIdTokens;

    /** Apart from the cache of any {@link TokenVerifier}, which would take an entry for proof of a signature. */
    private final TokenCache accessTokens;

    private final TokenCache idTokens;

    public AcceptedTokens(
            String issuer,
            IssuerKeys keys,
            RevokedIds view,
            TrustedIssuers others,
            TokenVerifier verifier,
            int cacheSize) {
        this.verifier = verifier;
        this.issuer = issuer;
        this.keys = keys;
        this.view = view;
        this.others = others;
        ownAccessTokens = new TokenVerifier(Protocol.ACCESS_TOKEN_TYPE, issuer, any -> true, keys, view, cacheSize);
        ownIdTokens = new TokenVerifier("JWT", issuer, any -> true, keys, view, cacheSize);
        accessTokens = new TokenCache(cacheSize);
        idTokens = new TokenCache(cacheSize);
    }

    /** An access token. Already complete unless something must be fetched; fails with a {@link RefusedException}. */
    public CompletableFuture<VerifiedToken> bearer(String raw) {
        return check(raw, ownAccessTokens, accessTokens, true);
    }

    /** The ID token by which a web application keeps its user logged in. */
    public CompletableFuture<VerifiedToken> login(String raw) {
        return check(raw, ownIdTokens, idTokens, false);
    }

    /** Whether the token says that it is Rescind's. It verifies nothing, and parses only what no cache has seen. */
    public boolean claimsToBeOurs(String raw) {
        VerifiedToken seen = seen(raw);
        return seen != null
                ? seen.origin() == null
                : ClaimedToken.read(raw)
                        .filter(claimed -> claimed.isFrom(issuer, keys))
                        .isPresent();
    }

    /** Whether it says that it is Rescind's, or a trusted and registered issuer's. */
    public boolean claimsAKnownIssuer(String raw) {
        return seen(raw) != null
                || ClaimedToken.read(raw)
                        .filter(claimed -> claimed.isFrom(issuer, keys) || others.lists(claimed.issuer()))
                        .isPresent();
    }

    /**
     * Whether a token that the application's verifier has accepted must be checked. Once issuers are named, every JWT
     * must, so that one which was left off the list is refused and not let through unrevoked. An opaque token has been
     * introspected, and its issuer has had its say.
     */
    public boolean covers(String raw) {
        return others.isEmpty() ? claimsToBeOurs(raw) : ClaimedToken.looksLikeJwt(raw);
    }

    /** For work that outlasts its request. It fetches nothing, and is false for an issuer that is not known here. */
    public boolean isRevoked(String raw) {
        VerifiedToken seen = seen(raw);
        if (seen != null) {
            return seen.standing(view) != Standing.LIVE;
        }
        return ClaimedToken.read(raw)
                .filter(claimed -> claimed.isFrom(issuer, keys)
                        ? view.standing(claimed.ids()) != Standing.LIVE
                        : others.revokes(raw, claimed))
                .isPresent();
    }

    private @Nullable VerifiedToken seen(String raw) {
        VerifiedToken token = accessTokens.find(raw);
        token = token != null ? token : verifier.remembered(raw);
        token = token != null ? token : ownAccessTokens.remembered(raw);
        token = token != null ? token : idTokens.find(raw);
        return token != null ? token : ownIdTokens.remembered(raw);
    }

    private CompletableFuture<VerifiedToken> check(
            String raw, TokenVerifier own, TokenCache foreign, boolean asAccessToken) {
        VerifiedToken cached = foreign.find(raw);
        Origin origin = cached == null ? null : cached.origin();
        if (origin != null && !origin.issuer().isOutdated(view)) {
            return CompletableFuture.completedFuture(cached);
        }
        ClaimedToken claimed =
                own.remembered(raw) != null ? null : ClaimedToken.read(raw).orElse(null);
        if (claimed == null || claimed.isFrom(issuer, keys)) {
            return own.verify(raw);
        }
        return others.find(claimed.issuer())
                .thenApply(other -> foreign.keep(other.accept(raw, claimed, asAccessToken)));
    }
}
