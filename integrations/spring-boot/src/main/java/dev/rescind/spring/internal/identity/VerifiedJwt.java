package dev.rescind.spring.internal.identity;

import dev.rescind.core.shared.token.VerifiedToken;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.oauth2.jwt.Jwt;

/** A token that Rescind verified, in the type that Spring applications expect. */
public final class VerifiedJwt extends Jwt {
    private static final List<String> TIMES = List.of("exp", "iat", "nbf");

    /** Null in a copy that was read back from a session store. */
    private final transient @Nullable VerifiedToken token;

    private final List<GrantedAuthority> authorities;

    private VerifiedJwt(VerifiedToken token, Map<String, Object> claims) {
        super(token.raw(), issuedAt(token, claims), Instant.ofEpochSecond(token.expires()), headers(token), claims);
        this.token = token;
        this.authorities = Stream.concat(
                        token.roles().stream().map(role -> "ROLE_" + role),
                        token.scopes().stream().map(scope -> "SCOPE_" + scope))
                .sorted()
                .<GrantedAuthority>map(SimpleGrantedAuthority::new)
                .toList();
    }

    /** Made once for each token, and cached with it. */
    public static VerifiedJwt of(VerifiedToken token) {
        return token.derived(VerifiedJwt.class, it -> new VerifiedJwt(it, claims(it)));
    }

    /** {@code ROLE_} before each role, and {@code SCOPE_} before each scope. */
    public List<GrantedAuthority> authorities() {
        return authorities;
    }

    @Nullable
    VerifiedToken token() {
        return token;
    }

    /** In the types that Spring's own decoder gives them. */
    private static Map<String, Object> claims(VerifiedToken token) {
        Map<String, Object> claims = new HashMap<>(token.claims());
        for (String name : TIMES) {
            if (claims.get(name) instanceof Number seconds) {
                claims.put(name, Instant.ofEpochSecond(seconds.longValue()));
            }
        }
        claims.computeIfPresent("aud", (name, given) -> token.audiences());
        return claims;
    }

    private static Map<String, Object> headers(VerifiedToken token) {
        return Map.of("typ", token.type());
    }

    /** Spring throws at a token that was not issued before it expires. */
    private static @Nullable Instant issuedAt(VerifiedToken token, Map<String, Object> claims) {
        return claims.get("iat") instanceof Instant issued && issued.getEpochSecond() < token.expires() ? issued : null;
    }
}
