package dev.rescind.common.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.Test;

class CertificatesTest {
    /** Sequences of indefinite length, each within the one before. */
    private static final String NESTED =
            Base64.getEncoder().encodeToString(HexFormat.of().parseHex("3080".repeat(24_000)));

    @Test
    void deeplyNestedCertificateIsRefusedByBothReaders() {
        String pem = "-----BEGIN CERTIFICATE-----" + NESTED + "-----END CERTIFICATE-----";

        assertThatThrownBy(() -> Certificates.parse(pem)).isInstanceOf(KeyException.class);
        assertThatThrownBy(() -> PublicKeys.of(Pem.parse(pem))).isInstanceOf(KeyException.class);
    }

    @Test
    void certificatesInAJwkAreNotRead() throws JoseException {
        VerificationKey key = VerificationKey.of(
                EcJwkGenerator.generateJwk(EllipticCurves.P256).getPublicKey());
        Map<String, Object> jwk = new HashMap<>(key.jwk());
        jwk.put("x5c", List.of(NESTED));

        assertThat(VerificationKey.ofJwk(Json.write(jwk)).thumbprint()).isEqualTo(key.thumbprint());
    }
}
