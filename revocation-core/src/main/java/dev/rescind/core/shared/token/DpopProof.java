package dev.rescind.core.shared.token;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/**
 * What a client has signed about one request (RFC 9449 section 4.2).
 *
 * @param key the thumbprint of the key that signed it
 * @param tokenHash empty if it names no access token
 */
record DpopProof(String key, String id, String method, String url, long issuedAt, String tokenHash) {

    /** Throws a refusal unless it is well formed, and signed by the key in its own header. */
    static DpopProof read(String raw, Function<String, VerificationKey> keyOfJwk) {
        if (raw.length() > Protocol.MAX_TOKEN_CHARS) {
            throw Refusal.DPOP_MALFORMED.exception();
        }
        try {
            JsonWebSignature jws = Signatures.jws();
            jws.setCompactSerialization(raw);
            if (!"dpop+jwt".equalsIgnoreCase(jws.getHeader("typ"))
                    || !(jws.getObjectHeader("jwk") instanceof Map<?, ?> jwk)
                    || Stream.of("d", "p", "q").anyMatch(jwk::containsKey)) {
                throw Refusal.DPOP_MALFORMED.exception();
            }
            VerificationKey key = keyOfJwk.apply(Json.write(jwk));
            jws.setAlgorithmConstraints(key.clientAlgorithms());
            jws.setKey(key.key());
            return of(key, Json.MAPPER.readTree(jws.getPayloadBytes()));
        } catch (JoseException | IOException | RuntimeException e) {
            // jose4j reports some malformed headers with unchecked exceptions of many kinds.
            throw Refusal.DPOP_MALFORMED.exception();
        }
    }

    private static DpopProof of(VerificationKey key, JsonNode claims) {
        if (!claims.path("iat").canConvertToLong()) {
            throw Refusal.DPOP_MALFORMED.exception();
        }
        return new DpopProof(
                key.thumbprint(),
                required(claims, "jti"),
                required(claims, "htm"),
                required(claims, "htu"),
                claims.path("iat").asLong(),
                claims.path("ath").asText(""));
    }

    private static String required(JsonNode claims, String name) {
        String value = claims.path(name).textValue();
        if (value == null || value.isEmpty()) {
            throw Refusal.DPOP_MALFORMED.exception();
        }
        return value;
    }
}
