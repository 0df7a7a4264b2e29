package dev.rescind.core.shared.token;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.VerificationKey;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One reading of the issuer's JWKS. */
record KeySet(Map<String, VerificationKey> keys) {
    static KeySet parse(String document) throws IOException {
        JsonNode root = Json.MAPPER.readTree(document);
        if (!root.path("keys").isArray()) {
            throw new IOException("the document is not a JWKS");
        }
        Map<String, VerificationKey> keys = new HashMap<>();
        for (JsonNode jwk : root.path("keys")) {
            usable(jwk).ifPresent(key -> keys.put(jwk.path("kid").asText(key.thumbprint()), key));
        }
        return new KeySet(Map.copyOf(keys));
    }

    /** RFC 7517 section 5: keys that are not understood are ignored. */
    private static Optional<VerificationKey> usable(JsonNode jwk) {
        try {
            return jwk.path("use").asText("sig").equals("sig")
                    ? Optional.of(VerificationKey.ofJwk(jwk.toString()))
                    : Optional.empty();
        } catch (KeyException e) {
            return Optional.empty();
        }
    }
}
