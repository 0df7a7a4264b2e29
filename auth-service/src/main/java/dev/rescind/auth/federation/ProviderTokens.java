package dev.rescind.auth.federation;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.JwksVerificationKeyResolver;
import org.jose4j.lang.JoseException;

/** Verifies what a provider signed for this service: OpenID Connect Core section 3.1.3.7. */
@Singleton
final class ProviderTokens {
    private static final int MAX_CHARS = 48 * 1024;

    private final OidcClient client;
    private final int leeway;

    ProviderTokens(OidcClient client, ConsumerSettings settings) {
        this.client = client;
        this.leeway = (int) settings.clockLeeway().toSeconds();
    }

    int leeway() {
        return leeway;
    }

    JsonNode verifyIdToken(Provider provider, String token, String nonce) {
        JsonNode claims = verify(provider, token, "The ID token");
        if (claims.path("sub").asText("").isEmpty()
                || !claims.has("exp")
                || !claims.path("nonce").asText().equals(nonce)) {
            throw ApiException.invalid("The ID token lacks sub or exp, or belongs to another login (nonce).");
        }
        // It may have been issued to that other audience, which could then present it here.
        if (!claims.hasNonNull("azp")
                && claims.path("aud").valueStream().distinct().count() > 1) {
            throw ApiException.invalid("The ID token has a second audience (aud), and no azp that names this client.");
        }
        return claims;
    }

    /** {@code what} names the token in the error. */
    JsonNode verify(Provider provider, String token, String what) {
        Optional<JsonNode> verified = token.length() > MAX_CHARS
                ? Optional.empty()
                : claims(provider, token, false).or(() -> claims(provider, token, true));
        String own = provider.clientId();
        return verified.filter(claims -> claims.path("azp").asText(own).equals(own))
                .orElseThrow(() -> ApiException.invalid(
                        what + " is not signed by the provider for this client, or has expired; check the clocks."));
    }

    /** Only the keys are used, and the JDK's reader of certificates can be made to overflow the stack. */
    static List<JsonWebKey> withoutCertificates(String jwks) throws JoseException, JsonProcessingException {
        JsonNode document = Json.MAPPER.readTree(jwks);
        document.findParents("x5c").forEach(key -> ((ObjectNode) key).remove("x5c"));
        return new JsonWebKeySet(document.toString()).getJsonWebKeys();
    }

    private Optional<JsonNode> claims(Provider provider, String token, boolean fetchKeys) {
        try {
            JwksVerificationKeyResolver keys =
                    new JwksVerificationKeyResolver(withoutCertificates(client.keys(provider, fetchKeys)));
            keys.setDisambiguateWithVerifySignature(true);
            JwtClaims claims = new JwtConsumerBuilder()
                    .setVerificationKeyResolver(keys)
                    .setJwsAlgorithmConstraints(
                            AlgorithmConstraints.ConstraintType.PERMIT,
                            "RS256",
                            "RS384",
                            "RS512",
                            "PS256",
                            "PS384",
                            "PS512",
                            "ES256",
                            "ES384",
                            "ES512")
                    .setExpectedIssuer(provider.issuer())
                    .setExpectedAudience(provider.clientId())
                    .setRequireIssuedAt()
                    .setAllowedClockSkewInSeconds(leeway)
                    .build()
                    .processToClaims(token);
            return Optional.of(Json.MAPPER.valueToTree(claims.getClaimsMap()));
        } catch (InvalidJwtException | JoseException | JsonProcessingException e) {
            return Optional.empty();
        }
    }
}
