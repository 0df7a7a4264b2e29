package dev.rescind.consumer.internal.token;

import dev.rescind.common.Revocation;
import dev.rescind.common.internal.Reason;
import dev.rescind.common.internal.VerificationKey;
import dev.rescind.common.internal.Wire;
import io.smallrye.jwt.auth.principal.DefaultJWTCallerPrincipal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.NumericDate;
import org.jspecify.annotations.Nullable;

/** A token that the issuer signed. That stays true, so it can be cached; whether it is still good is another matter. */
public final class VerifiedToken {
    /** Not a real claim: the way back from the CDI proxy that applications hold, which cannot be cast. */
    private static final String SELF = "dev.rescind.verified";

    private final String raw;
    private final String kid;
    private final String keyThumbprint;
    private final String id;
    private final String subject;
    private final String session;
    private final String client;
    private final List<String> audiences;
    private final List<String> ids;
    private final Set<String> roles;
    private final Set<String> scopes;
    private final long notBefore;
    private final long expires;
    private final long horizon;
    private final Map<String, Object> claims;
    private final JsonWebToken principal;

    VerifiedToken(String raw, String type, String kid, VerificationKey key, JwtClaims claims)
            throws MalformedClaimException {
        this.raw = raw;
        this.kid = kid;
        this.keyThumbprint = key.thumbprint();
        this.id = required(claims.getJwtId());
        this.subject = required(claims.getSubject());
        this.session = required(claims.getStringClaimValue("sid"));
        this.client = Objects.toString(claims.getStringClaimValue("client_id"), "");
        this.audiences = List.copyOf(claims.getAudience());
        this.roles = Set.copyOf(claims.getStringListClaimValue("groups"));
        String scope = Objects.toString(claims.getStringClaimValue("scope"), "").strip();
        this.scopes = scope.isEmpty() ? Set.of() : Set.copyOf(List.of(scope.split(" +")));
        this.expires = required(claims.getExpirationTime()).getValue();
        this.notBefore = Math.max(seconds(claims.getNotBefore()), seconds(claims.getIssuedAt()));
        this.horizon = Math.max(expires, seconds(claims.getNumericDateClaimValue(Wire.HORIZON)));
        // The thumbprint too: whoever holds a leaked key can put any kid in the header.
        Set<String> all = new LinkedHashSet<>(List.of(id, session, keyThumbprint, kid));
        all.addAll(claims.getStringListClaimValue(Wire.DEPENDS_ON));
        this.ids = List.copyOf(all);
        this.claims = Collections.unmodifiableMap(claims.getClaimsMap());
        this.principal = new Principal(type, claims);
    }

    public static VerifiedToken behind(JsonWebToken token) {
        Object self = token.getClaim(SELF);
        if (self instanceof VerifiedToken verified) {
            return verified;
        }
        throw new IllegalArgumentException("This token was not verified by Rescind; is the caller anonymous?");
    }

    public String raw() {
        return raw;
    }

    public String id() {
        return id;
    }

    public String subject() {
        return subject;
    }

    public String session() {
        return session;
    }

    public String client() {
        return client;
    }

    public List<String> audiences() {
        return audiences;
    }

    /** Every id whose revocation refuses this token. */
    public List<String> ids() {
        return ids;
    }

    public Set<String> roles() {
        return roles;
    }

    public Set<String> scopes() {
        return scopes;
    }

    public long expires() {
        return expires;
    }

    public long horizon() {
        return horizon;
    }

    /** As plain maps, lists, strings and numbers. */
    public Map<String, Object> claims() {
        return claims;
    }

    /** Issued to its subject or to a first-party application, and not to a party acting for it. */
    public boolean firstParty() {
        return !claims.containsKey("act")
                && (client.equals(Wire.OWN_CLIENT)
                        || client.equals(subject)
                        || Objects.equals(claims.get(Wire.FIRST_PARTY), true));
    }

    /** Whether a third-party application holds this token, or held the one that it was exchanged from. */
    public boolean thirdParty() {
        if (!claims.containsKey("act")) {
            return !firstParty() && !claims.containsKey(Wire.FOR_ASSERTION);
        }
        // Version 0.1.0 of the auth-service does not mark an exchanged token, but gives a third party no roles.
        return claims.get(Wire.THIRD_PARTY) instanceof Boolean marked ? marked : roles.isEmpty();
    }

    /** Revokes what the caller holds. An assertion would simply be traded again, so there it is the session. */
    public Revocation revocation() {
        return claims.containsKey(Wire.FOR_ASSERTION)
                ? Reason.TOKEN_REVOKED.revoke("session", session, subject, horizon)
                : Reason.TOKEN_REVOKED.revoke("token", id, subject, horizon);
    }

    JsonWebToken principal() {
        return principal;
    }

    long notBefore() {
        return notBefore;
    }

    boolean signedByOneOf(IssuerKeys keys) {
        VerificationKey key = keys.known(kid);
        return key != null && key.thumbprint().equals(keyThumbprint);
    }

    private static long seconds(@Nullable NumericDate date) {
        return date == null ? 0 : date.getValue();
    }

    private static <T> T required(@Nullable T claim) throws MalformedClaimException {
        if (claim == null) {
            throw new MalformedClaimException("a required claim is missing");
        }
        return claim;
    }

    private final class Principal extends DefaultJWTCallerPrincipal {
        Principal(String type, JwtClaims claims) {
            super(raw, type, claims);
        }

        @Override
        protected @Nullable Object getClaimValue(String name) {
            return SELF.equals(name) ? VerifiedToken.this : super.getClaimValue(name);
        }

        @Override
        public Set<String> getGroups() {
            return roles;
        }

        /** The inherited one prints the claims, and principals end up in logs. */
        @Override
        public String toString() {
            return "JsonWebToken[sub=" + subject + ", jti=" + id + "]";
        }
    }
}
