package dev.rescind.spring.internal.identity;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.server.resource.authentication.JwtGrantedAuthoritiesConverter;

/** What a decoder does, blocking or reactive. Each future fails with a {@link RefusedException}. */
public final class Decoding {
    private static final JwtGrantedAuthoritiesConverter SPRINGS_OWN = new JwtGrantedAuthoritiesConverter();

    private final Engine engine;

    public Decoding(Engine engine) {
        this.engine = engine;
    }

    /**
     * Rescind verifies the token, and admits it.
     *
     * @param inChain whether a filter chain asks, which goes on to check any DPoP proof. Nobody else gets a bound token
     */
    public CompletableFuture<Jwt> decode(String raw, boolean inChain) {
        return engine.verifier()
                .verify(raw)
                .thenApply(token -> VerifiedJwt.of(admit(token, inChain).token()));
    }

    /**
     * Checks what a decoder bean of the application's has accepted, wherever that bean is used. It may also serve for
     * tokens that log nobody in, so refusing other issuers and other kinds is left to the filter chain.
     */
    public CompletableFuture<Jwt> check(Jwt accepted, boolean inChain) {
        CompletableFuture<?> checked =
                engine.accepted().bearer(accepted.getTokenValue()).thenApply(token -> admit(token, inChain));
        return Tolerated.in(checked, Refusal.TOKEN_WRONG_ISSUER, Refusal.TOKEN_WRONG_TYPE)
                .thenApply(passed -> accepted);
    }

    private AdmittedToken admit(VerifiedToken token, boolean inChain) {
        return inChain
                ? engine.admission().admit(token, Standing.LIVE)
                : engine.admission().admit(token);
    }

    /** Spring takes a {@link BadJwtException} for a bad token, and its supertype for an outage. */
    public static JwtException forSpring(RefusedException refused) {
        return refused instanceof RefusedException.Denied
                ? new BadJwtException(refused.refusal().detail(), refused)
                : new JwtException(refused.refusal().detail(), refused);
    }

    /** A token that the application verified keeps the authorities that Spring would have given it. */
    public static Collection<GrantedAuthority> authorities(Jwt jwt) {
        return jwt instanceof VerifiedJwt verified ? verified.authorities() : SPRINGS_OWN.convert(jwt);
    }
}
