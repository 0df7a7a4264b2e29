package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.key.IssuedToken;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "RFC 6749 section 5.1.", examples = """
        {"access_token": "a JWT", "token_type": "Bearer", "expires_in": 600, "scope": "orders:read"}""")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TokenResponse(
        String accessToken,

        @Schema(description = "Bearer, DPoP for a token that is bound to a key, or N_A for a message context.")
        String tokenType,

        @Schema(description = "Seconds.") long expiresIn,

        @Schema(description = "What was granted, which may be less than was asked for.") @Nullable
        String scope,

        @Nullable String refreshToken,
        @Nullable String idToken,

        @Schema(description = "Only from token exchange.") @Nullable
        String issuedTokenType,

        @Schema(description = "Only for a service that asked about a SAML assertion.") @Nullable
        AssertionFacts assertion) {
    public record AssertionFacts(String issuer, String name, Map<String, List<String>> attributes) {}

    public static TokenResponse of(IssuedToken token) {
        return new TokenResponse(token.token(), token.type(), token.expiresIn(), token.scope(), null, null, null, null);
    }

    TokenResponse withRefreshToken(String token) {
        return new TokenResponse(accessToken, tokenType, expiresIn, scope, token, idToken, issuedTokenType, assertion);
    }

    TokenResponse withNoScope() {
        return new TokenResponse(
                accessToken, tokenType, expiresIn, "", refreshToken, idToken, issuedTokenType, assertion);
    }

    TokenResponse withIdToken(String token) {
        return new TokenResponse(
                accessToken, tokenType, expiresIn, scope, refreshToken, token, issuedTokenType, assertion);
    }

    /** RFC 8693 section 2.2.1. */
    TokenResponse exchangedAs(String issuedType, String usableAs) {
        return new TokenResponse(accessToken, usableAs, expiresIn, scope, refreshToken, idToken, issuedType, assertion);
    }

    public TokenResponse about(AssertionFacts facts) {
        return new TokenResponse(
                accessToken, tokenType, expiresIn, scope, refreshToken, idToken, issuedTokenType, facts);
    }

    @Override
    public String toString() {
        return "TokenResponse[" + tokenType + "]";
    }
}
