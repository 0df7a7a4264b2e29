package dev.rescind.core.shared.proof;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Signatures;
import java.security.PrivateKey;
import java.util.Map;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.EllipticCurveJsonWebKey;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Signs records with a key that never leaves this process. Consumers find its public half in the context. */
public final class Prover {
    private final PrivateKey key;
    private final String publicJwk;

    public Prover() {
        try {
            EllipticCurveJsonWebKey jwk = EcJwkGenerator.generateJwk(EllipticCurves.P256);
            key = Signatures.prepared(jwk.getPrivateKey(), PrivateKey.class);
            publicJwk = jwk.toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY);
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    public String publicJwk() {
        return publicJwk;
    }

    public byte[] prove(byte[] context, String messageId, RecordBytes record) {
        Map<String, String> claims = ProofFormat.claims(context, record);
        claims.put("jti", messageId);
        return Signatures.sign(key, "ES256", Map.of("typ", ProofFormat.TYPE), Json.write(claims))
                .getBytes(US_ASCII);
    }
}
