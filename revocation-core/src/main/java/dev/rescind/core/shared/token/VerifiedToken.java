package dev.rescind.core.shared.token;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.issuer.ForeignClaims;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.NumericDate;
import org.jspecify.annotations.Nullable;

/** A token that the issuer signed. That stays true, so it can be cached; whether it is still good is another matter. */
public final class VerifiedToken {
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
    private final String type;
    private final @Nullable Origin origin;
    private final @Nullable String boundKey;
    private volatile @Nullable Object derived;

    /** The view's version when this was last found live. While that stands, a look-up would only wait for memory. */
    private volatile long liveAtVersion;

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
        this.horizon = Math.max(expires, seconds(claims.getNumericDateClaimValue(Protocol.HORIZON)));
        // The thumbprint too: whoever holds a leaked key can put any kid in the header.
        Set<String> all = new LinkedHashSet<>(List.of(id, session, keyThumbprint, kid));
        all.addAll(claims.getStringListClaimValue(Protocol.DEPENDS_ON));
        this.ids = List.copyOf(all);
        this.claims = Collections.unmodifiableMap(claims.getClaimsMap());
        this.type = type;
        this.origin = null;
        this.boundKey = boundKeyIn(this.claims);
    }

    /** Another issuer's token. {@code key} is null if the application's own verifier has checked the signature. */
    VerifiedToken(
            String raw,
            String kid,
            @Nullable VerificationKey key,
            Map<String, Object> claims,
            ForeignClaims read,
            TrustedIssuer issuer) {
        ForeignIds names = issuer.ids();
        this.raw = raw;
        this.kid = kid;
        this.keyThumbprint = key == null ? "" : key.thumbprint();
        // The signature is left out, since anyone can turn a valid ES256 signature into a second one.
        this.id = read.token().isEmpty() ? ForeignIds.digest(raw.substring(0, raw.lastIndexOf('.'))) : read.token();
        this.subject = read.user();
        this.session = read.session();
        this.client = read.client();
        this.audiences = read.audiences();
        this.roles = read.roles();
        this.scopes = read.scopes();
        this.expires = read.expires();
        this.notBefore = read.notBefore();
        this.horizon = expires + issuer.contextLifetime();
        this.ids = session.isEmpty() ? List.of(names.token(id)) : List.of(names.token(id), names.session(session));
        this.claims = Collections.unmodifiableMap(claims);
        this.type = "JWT";
        this.origin = new Origin(issuer, read.cutOffScopes(names, claims.get("sub")), read.issuedAt());
        this.boundKey = boundKeyIn(claims);
    }

    /** The issuer whose user the subject is. For an exchanged token, that is the issuer of the first in its chain. */
    public String issuer() {
        return origin == null && claims.containsKey("act") && claims.get(Protocol.ORIGIN_ISSUER) instanceof String first
                ? first
                : String.valueOf(claims.get("iss"));
    }

    /** The thumbprint of the DPoP key that it is bound to, or null (RFC 9449 section 6.1). */
    public @Nullable String boundKey() {
        return boundKey;
    }

    /** Null for a token that Rescind issued. */
    public @Nullable Origin origin() {
        return origin;
    }

    /** The worst that the view says of its ids and, for another issuer's token, of its cut-offs. */
    public Standing standing(RevokedIds view) {
        long version = view.version();
        if (version == liveAtVersion) {
            return Standing.LIVE;
        }
        Standing standing = origin != null && view.cutsOff(origin.scopes(), origin.issuedAt())
                ? Standing.FORCED
                : view.standing(ids);
        if (standing == Standing.LIVE) {
            liveAtVersion = version;
        }
        return standing;
    }

    /** Why nothing can be said of its issuer's tokens at present, or null. */
    public @Nullable Refusal issuerTrouble(RevokedIds view) {
        return origin == null ? null : origin.issuer().trouble(view);
    }

    /** The {@code typ} header. */
    public String type() {
        return type;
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
        // Which of another issuer's clients get tokens for this audience is decided there, and its claims are not ours.
        if (origin != null) {
            return true;
        }
        return !claims.containsKey("act")
                && (client.equals(Protocol.OWN_CLIENT)
                        || client.equals(subject)
                        || Objects.equals(claims.get(Protocol.FIRST_PARTY), true));
    }

    /** Whether a third-party application holds this token, or held the one that it was exchanged from. */
    public boolean thirdParty() {
        if (origin != null || !claims.containsKey("act")) {
            return !firstParty() && !claims.containsKey(Protocol.FOR_ASSERTION);
        }
        // Version 0.1.0 of the auth-service does not mark an exchanged token, but gives a third party no roles.
        return claims.get(Protocol.THIRD_PARTY) instanceof Boolean marked ? marked : roles.isEmpty();
    }

    /** Revokes what the caller holds. An assertion would simply be traded again, so there it is the session. */
    public Revocation revocation() {
        if (origin != null) {
            return Reason.TOKEN_REVOKED.revoke(ForeignIds.TOKEN_KIND, ids.get(0), subject, horizon);
        }
        return claims.containsKey(Protocol.FOR_ASSERTION)
                ? Reason.TOKEN_REVOKED.revoke("session", session, subject, horizon)
                : Reason.TOKEN_REVOKED.revoke("token", id, subject, horizon);
    }

    /**
     * This token in another form, such as a framework's principal or an introspection's answer. The last one made is
     * cached with the token, so a request usually builds none. It must depend on nothing but the token.
     */
    public <T> T derived(Class<T> kind, Function<VerifiedToken, T> maker) {
        Object known = derived;
        if (kind.isInstance(known)) {
            return kind.cast(known);
        }
        T made = maker.apply(this);
        derived = made;
        return made;
    }

    long notBefore() {
        return notBefore;
    }

    /** Whether its key is still published and, for another issuer's token, the record that it was read by still holds. */
    boolean staysVerified(IssuerKeys own, RevokedIds view) {
        if (origin != null && origin.issuer().isOutdated(view)) {
            return false;
        }
        VerificationKey key = origin == null ? own.known(kid) : origin.issuer().key(kid);
        return key != null && key.thumbprint().equals(keyThumbprint);
    }

    private static @Nullable String boundKeyIn(Map<String, Object> claims) {
        return claims.get("cnf") instanceof Map<?, ?> binding && binding.containsKey("jkt")
                ? String.valueOf(binding.get("jkt"))
                : null;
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
}
