package dev.rescind.core.shared.issuer;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How each well-known issuer shapes its access tokens. The table in docs/start/keep-your-issuer.md says the same. */
public enum Preset {
    @JsonProperty("none")
    NONE,
    @JsonProperty("keycloak")
    KEYCLOAK,
    @JsonProperty("auth0")
    AUTH0,
    @JsonProperty("okta")
    OKTA,
    @JsonProperty("entra")
    ENTRA,
    @JsonProperty("cognito")
    COGNITO;

    /** Entra dates its tokens five minutes back, so a login just after a cut-off would seem to lie before it. */
    private static final long ENTRA_BACKDATES = 300;

    /** OpenID Connect Core sections 2 and 3.3.2.11 give these to ID tokens, and RFC 8417 the last to logout tokens. */
    private static final List<String> OF_OTHER_TOKENS = List.of("nonce", "at_hash", "c_hash", "events");

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    public long issuedAtOffset() {
        return this == ENTRA ? ENTRA_BACKDATES : 0;
    }

    /** Keycloak's offline tokens go on under the {@code sid} of a session that has been logged out. */
    public boolean reusesSessionIds() {
        return this == KEYCLOAK;
    }

    ClaimPaths paths(List<String> audiences) {
        List<String> jti = List.of("jti");
        List<String> sid = List.of("sid");
        List<String> sub = List.of("sub");
        return switch (this) {
            case NONE -> new ClaimPaths(jti, sid, sub, List.of("client_id", "azp"), List.of("roles", "groups"));
            // A role that the user has in another of the realm's clients means nothing here. The audience "account" is
            // only Keycloak's default, and its roles are those of Keycloak's own account console.
            case KEYCLOAK ->
                new ClaimPaths(
                        jti,
                        sid,
                        sub,
                        List.of("azp"),
                        Stream.concat(
                                        Stream.of("realm_access.roles"),
                                        audiences.stream()
                                                .filter(audience -> !audience.equals("account"))
                                                .map(audience -> "resource_access." + audience + ".roles"))
                                .toList());
            case AUTH0 -> new ClaimPaths(jti, sid, sub, List.of("azp", "client_id"), List.of("permissions"));
            // A service's token has no uid.
            case OKTA -> new ClaimPaths(jti, sid, List.of("uid", "sub"), List.of("cid"), List.of("groups"));
            // Its sub differs from one application to the next.
            case ENTRA ->
                new ClaimPaths(List.of("uti"), sid, List.of("oid"), List.of("azp", "appid"), List.of("roles"));
            case COGNITO ->
                new ClaimPaths(jti, List.of("origin_jti"), sub, List.of("client_id"), List.of("cognito:groups"));
        };
    }

    /** Cognito's access tokens have no {@code aud} unless one was asked for. */
    List<String> audiencePaths() {
        return this == COGNITO ? List.of("aud", "client_id") : List.of("aud");
    }

    /** The same key signs ID tokens, which browsers see, and the header does not tell them apart (RFC 8725 section 2.8). */
    boolean isAccessToken(Map<String, Object> claims) {
        String type = String.valueOf(claims.get("typ"));
        boolean unmarked = !hasAny(claims, OF_OTHER_TOKENS);
        return switch (this) {
            case NONE ->
                unmarked
                        && !Set.of("ID", "Logout", "Refresh", "Offline").contains(type)
                        && !"id".equals(claims.get("token_use"));
            case KEYCLOAK -> type.equals("Bearer") || type.equals("DPoP");
            case AUTH0 -> unmarked && hasAny(claims, List.of("scope", "permissions", "azp", "client_id"));
            case OKTA -> unmarked && hasAny(claims, List.of("scp", "cid", "uid"));
            case ENTRA -> unmarked && hasAny(claims, List.of("scp", "azp", "appid"));
            case COGNITO -> "access".equals(claims.get("token_use"));
        };
    }

    private static boolean hasAny(Map<String, Object> claims, List<String> names) {
        return names.stream().anyMatch(claims::containsKey);
    }
}
