package dev.rescind.core.shared.token;

import dev.rescind.common.shared.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumer;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.jwt.consumer.JwtContext;
import org.jspecify.annotations.Nullable;

/**
 * What a token says of itself, with no check of its signature. It may choose who checks the token, or lead to a
 * refusal, and must never admit anyone. A missing claim is an empty string.
 *
 * @param ids those whose revocation refuses the token
 */
public record ClaimedToken(String issuer, String kid, String session, List<String> ids, Map<String, Object> claims) {
    private static final JwtConsumer READER = new JwtConsumerBuilder()
            .setSkipAllValidators()
            .setSkipSignatureVerification()
            .build();

    /** Whether it has a JWT's dots, well formed or not. Any other token is opaque. */
    public static boolean looksLikeJwt(String raw) {
        return raw.indexOf('.') != raw.lastIndexOf('.');
    }

    /** Empty if it is not a JWT. */
    public static Optional<ClaimedToken> read(String raw) {
        try {
            JwtContext jwt = READER.process(raw);
            JwtClaims claims = jwt.getJwtClaims();
            String kid = Objects.toString(jwt.getJoseObjects().get(0).getKeyIdHeaderValue(), "");
            String session = text(claims.getClaimValue("sid"));
            List<String> ids = Stream.concat(
                            Stream.of(text(claims.getClaimValue("jti")), session, kid),
                            claims.getClaimValue(Protocol.DEPENDS_ON) instanceof List<?> more
                                    ? more.stream().map(ClaimedToken::text)
                                    : Stream.empty())
                    .filter(id -> !id.isEmpty())
                    .toList();
            return Optional.of(
                    new ClaimedToken(text(claims.getClaimValue("iss")), kid, session, ids, claims.getClaimsMap()));
        } catch (InvalidJwtException | RuntimeException e) {
            return Optional.empty();
        }
    }

    /** Empty for a list or an object, which anyone can nest so deeply that printing it overflows the stack. */
    private static String text(@Nullable Object claim) {
        return claim instanceof List || claim instanceof Map ? "" : Objects.toString(claim, "");
    }

    /** The key counts too, so that a misspelt issuer in the settings does not pass tokens off as someone else's. */
    public boolean isFrom(String expectedIssuer, IssuerKeys keys) {
        return issuer.equals(expectedIssuer) || keys.lists(kid);
    }

    @Override
    public String toString() {
        return "ClaimedToken[" + issuer + "]";
    }
}
