package dev.rescind.auth.federation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Json;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.junit.jupiter.api.Test;

class ProviderTokensTest {
    @Test
    void certificateBesideAKeyIsNeverRead() throws Exception {
        Map<String, Object> key = RsaJwkGenerator.generateJwk(2048).toParams(JsonWebKey.OutputControlLevel.PUBLIC_ONLY);
        // Sequences of indefinite length, one inside the other.
        byte[] nested = HexFormat.of().parseHex("3080".repeat(100_000));
        key.put("x5c", List.of(Base64.getEncoder().encodeToString(nested)));
        assertThat(ProviderTokens.withoutCertificates(Json.write(Map.of("keys", List.of(key)))))
                .hasSize(1);
    }
}
