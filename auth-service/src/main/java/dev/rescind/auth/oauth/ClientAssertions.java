package dev.rescind.auth.oauth;

import dev.rescind.auth.client.ClientKeys;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.client.StoredKey;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;

/** {@code private_key_jwt}: RFC 7523 sections 2.2 and 3. */
@Singleton
final class ClientAssertions {
    private static final String TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

    /** Bounds how long a used {@code jti} must be remembered. */
    private static final int MAX_MINUTES = 60;

    private final ClientKeys keys;
    private final String issuer;
    private final int leeway;

    ClientAssertions(ClientKeys keys, CheckedSettings checked, ConsumerSettings settings) {
        this.keys = keys;
        this.issuer = checked.issuer();
        this.leeway = (int) settings.clockLeeway().toSeconds();
    }

    Optional<ProvenClient> check(String type, String assertion) {
        if (!type.equals(TYPE)) {
            throw ApiException.invalid("client_assertion_type must be " + TYPE + ".");
        }
        return claimedClient(assertion.strip())
                .flatMap(client -> keys.of(client).stream()
                        .filter(key -> key.type().equals(ClientKeys.PUBLIC_KEY))
                        .map(key -> verify(assertion.strip(), client, key))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    private static Optional<String> claimedClient(String assertion) {
        try {
            return assertion.length() > Protocol.MAX_TOKEN_CHARS
                    ? Optional.empty()
                    : Optional.ofNullable(new JwtConsumerBuilder()
                            .setSkipAllValidators()
                            .setSkipSignatureVerification()
                            .build()
                            .processToClaims(assertion)
                            .getSubject());
        } catch (InvalidJwtException | MalformedClaimException e) {
            return Optional.empty();
        }
    }

    private Optional<ProvenClient> verify(String assertion, String client, StoredKey stored) {
        VerificationKey key = VerificationKey.ofJwk(stored.proof());
        try {
            JwtClaims claims = new JwtConsumerBuilder()
                    .setVerificationKey(key.key())
                    .setJwsAlgorithmConstraints(key.clientAlgorithms())
                    .setExpectedIssuer(client)
                    .setExpectedSubject(client)
                    .setExpectedAudience(
                            issuer, issuer + "/oauth/token", issuer + "/oauth/revoke", issuer + "/oauth/introspect")
                    .setRequireJwtId()
                    .setRequireExpirationTime()
                    .setMaxFutureValidityInMinutes(MAX_MINUTES)
                    .setAllowedClockSkewInSeconds(leeway)
                    .build()
                    .processToClaims(assertion);
            // Another server that is named beside this one could replay it here.
            if (claims.getAudience().stream()
                    .anyMatch(audience ->
                            audience == null || !(audience.equals(issuer) || audience.startsWith(issuer + "/")))) {
                return Optional.empty();
            }
            return keys.useOnce(
                    stored,
                    client + " " + claims.getJwtId(),
                    claims.getExpirationTime().getValue() - Instant.now().getEpochSecond() + 2 * Lifetimes.MARGIN);
        } catch (InvalidJwtException | MalformedClaimException e) {
            return Optional.empty();
        }
    }
}
