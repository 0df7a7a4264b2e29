package dev.rescind.consumer.shared.token;

import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.smallrye.jwt.auth.principal.DefaultJWTCallerPrincipal;
import java.security.Principal;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.JwtClaims;
import org.jspecify.annotations.Nullable;

/** An admitted token as the {@link JsonWebToken} that applications inject. */
public final class TokenPrincipal extends DefaultJWTCallerPrincipal {
    /** Not a real claim: the way back from the CDI proxy that applications hold, which cannot be cast. */
    private static final String SELF = "dev.rescind.verified";

    private final VerifiedToken token;

    private TokenPrincipal(VerifiedToken token, JwtClaims claims) {
        super(token.raw(), token.type(), claims);
        this.token = token;
    }

    public static JsonWebToken of(AdmittedToken admitted) {
        return admitted.token().derived(TokenPrincipal.class, TokenPrincipal::make);
    }

    /** Empty for a caller whom Rescind did not authenticate: an anonymous one, a test's, or another provider's. */
    public static Optional<VerifiedToken> find(@Nullable Principal principal) {
        return principal instanceof JsonWebToken jwt && jwt.<Object>getClaim(SELF) instanceof VerifiedToken verified
                ? Optional.of(verified)
                : Optional.empty();
    }

    public static VerifiedToken behind(JsonWebToken token) {
        return find(token)
                .orElseThrow(() -> new IllegalArgumentException(
                        "This token was not verified by Rescind; is the caller anonymous?"));
    }

    private static TokenPrincipal make(VerifiedToken token) {
        JwtClaims claims = new JwtClaims();
        token.claims().forEach(claims::setClaim);
        try {
            return new TokenPrincipal(token, claims);
        } catch (RuntimeException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
    }

    @Override
    protected @Nullable Object getClaimValue(String name) {
        return SELF.equals(name) ? token : super.getClaimValue(name);
    }

    /** Another issuer's {@code upn} and {@code preferred_username} can change, and its revocations do not go by them. */
    @Override
    public String getName() {
        return token.origin() == null ? super.getName() : token.subject();
    }

    /** The user as revocations and messages know them. Okta's and Entra's {@code sub} is something else. */
    @Override
    public String getSubject() {
        return token.subject();
    }

    @Override
    public Set<String> getGroups() {
        return token.roles();
    }

    /** The inherited one prints the claims, and principals end up in logs. */
    @Override
    public String toString() {
        return "JsonWebToken[sub=" + token.subject() + ", jti=" + token.id() + "]";
    }
}
