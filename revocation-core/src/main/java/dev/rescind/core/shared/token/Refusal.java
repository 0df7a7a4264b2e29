package dev.rescind.core.shared.token;

import java.util.Locale;

/** Every reason to turn a caller away. The texts are public, and hold nothing the caller sent. */
public enum Refusal {
    TOKEN_MISSING(401, "Send an access token in the Authorization header or the rescind_access cookie."),
    TOKEN_MALFORMED(401, "The token is not a signed JWT with the claims of an access token."),
    TOKEN_TOO_LARGE(401, "The token is longer than 8 KiB."),
    TOKEN_WRONG_ALGORITHM(401, "The token is not signed with the algorithm of its key, RS256 or ES256."),
    TOKEN_WRONG_TYPE(401, "The token is of another type than is needed here, such as an ID token."),
    TOKEN_WRONG_ISSUER(401, "The token is from another issuer, or from one that is not both trusted and registered."),
    TOKEN_WRONG_AUDIENCE(401, "The token is meant for another audience."),
    TOKEN_UNKNOWN_KEY(401, "The token's signing key is not one of the issuer's."),
    TOKEN_BAD_SIGNATURE(401, "The token's signature does not match."),
    TOKEN_REJECTED(401, "This service's own verifier does not accept the token."),
    TOKEN_EXPIRED(401, "The token has expired."),
    TOKEN_NOT_YET_VALID(401, "The token is not valid yet; check the clocks."),
    TOKEN_REVOKED(401, "The token has been revoked."),
    TOKEN_NOT_REVOCABLE(
            401,
            "The token has nothing to revoke it by: it must name its user and have iat. See the claims of its issuer's record."),
    TOKEN_LIFETIME_TOO_LONG(
            401, "The token lives longer than its issuer's max_token_lifetime, so it could outlast its revocation."),
    TOKEN_BOUND(401, "The token is bound to a key. Send it as Authorization: DPoP, with a proof in the DPoP header."),
    TOKEN_NOT_BOUND(401, "The token is not bound to a key. Send it as Authorization: Bearer."),
    DPOP_MISSING(401, "Send a proof of the key in the DPoP header."),
    DPOP_MALFORMED(
            401,
            "The DPoP header is not one JWT of type dpop+jwt with jti, htm, htu and iat, signed by its jwk: a public key on P-256, or RSA of 2048 bits or more."),
    DPOP_WRONG_METHOD(401, "The DPoP proof's htm is not this request's method."),
    DPOP_WRONG_URL(401, "The DPoP proof's htu is not this request's URL; behind a proxy, see rescind.public-urls."),
    DPOP_WRONG_TOKEN(401, "The DPoP proof's ath is not the hash of this token."),
    DPOP_WRONG_KEY(401, "The DPoP proof is signed by another key than the token is bound to."),
    DPOP_EXPIRED(401, "The DPoP proof's iat is over a minute old, or in the future; check the clocks."),
    DPOP_REPLAYED(401, "The DPoP proof has been used. Make one with a new jti for each request."),
    ASSERTION_MALFORMED(401, "The SAML assertion is not encoded, well-formed SAML 2.0 XML with a subject and no DTD."),
    ASSERTION_TOO_LARGE(401, "The SAML assertion is larger than 256 KiB."),
    ASSERTION_WRONG_ISSUER(401, "The SAML assertion's issuer is not a registered identity provider."),
    ASSERTION_WRONG_ALGORITHM(
            401, "The SAML signature uses SHA-1, or another algorithm or transform that is not accepted."),
    ASSERTION_BAD_SIGNATURE(
            401, "The SAML assertion, or its envelope, has no valid signature by a certificate of its issuer."),
    ASSERTION_WRONG_AUDIENCE(401, "The SAML assertion is meant for another audience."),
    ASSERTION_UNCONFIRMED(
            401,
            "The SAML assertion has no bearer confirmation with an expiry (NotOnOrAfter) and this Recipient, has a condition that cannot be met, or lacks a required attribute."),
    ASSERTION_EXPIRED(401, "The SAML assertion has expired; check the clocks."),
    ASSERTION_NOT_YET_VALID(401, "The SAML assertion is not valid yet; check the clocks."),
    ASSERTION_REVOKED(
            401,
            "The SAML assertion's session has ended, its user was logged out after it was issued, or its account is disabled."),
    TLS_REQUIRED(403, "A SAML assertion is taken only over TLS; see rescind.saml.require-tls."),
    BODY_TOO_LARGE(413, "A body that may hold a SAML assertion is limited to 1 MiB, and an envelope to 256 KiB."),
    FOREIGN_ORIGIN(403, "A cookie does not authorise a write from this origin; see rescind.allowed-origins."),
    FORBIDDEN(403, "The token lacks a role or scope that this route needs, or the route is closed to third parties."),
    VIEW_STALE(503, "This instance cannot show that it knows the latest revocations."),
    ISSUER_UNAVAILABLE(503, "The present record of the token's issuer cannot be fetched from the auth-service."),
    ISSUER_SILENT(503, "The heartbeats of the token's issuer have stopped, so its logouts may be unknown."),
    KEYS_UNAVAILABLE(503, "The issuer's keys cannot be fetched."),
    EXCHANGE_UNAVAILABLE(503, "The auth-service does not give this service a token to act with."),
    STORE_UNAVAILABLE(503, "The session store cannot be reached."),
    LOG_UNAVAILABLE(503, "The revocation log cannot be reached.");

    private final int status;
    private final String detail;

    Refusal(int status, String detail) {
        this.status = status;
        this.detail = detail;
    }

    public int status() {
        return status;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String detail() {
        return detail;
    }

    /** The token may be good, but its sender has not shown to be its holder. */
    public boolean isOfHolder() {
        return isOfProof() || this == TOKEN_BOUND || this == TOKEN_NOT_BOUND;
    }

    public boolean isOfProof() {
        return name().startsWith("DPOP_");
    }

    /** RFC 9449 section 7.1: with another key, the proof is sound and the token is not its sender's. */
    public boolean isInvalidProof() {
        return isOfProof() && this != DPOP_WRONG_KEY;
    }

    public RefusedException exception() {
        return status == 503 ? new RefusedException.Undecided(this) : new RefusedException.Denied(this);
    }
}
