package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import java.security.PrivateKey;
import java.util.Map;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** A key pair. Its {@code kid} is the public key's thumbprint. */
public final class SigningKey {
    private final PublicJsonWebKey jwk;
    private final VerificationKey verification;
    private final PrivateKey prepared;

    SigningKey(PublicJsonWebKey jwk) {
        this.jwk = jwk;
        this.verification = VerificationKey.of(jwk.getPublicKey());
        this.prepared = Signatures.prepared(jwk.getPrivateKey(), PrivateKey.class);
    }

    static SigningKey generate(String algorithm) {
        try {
            return new SigningKey(
                    algorithm.equals("ES256")
                            ? EcJwkGenerator.generateJwk(EllipticCurves.P256)
                            : Signatures.newRsaKey(2048));
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    static SigningKey unseal(String sealed, MasterKey masterKey) {
        try {
            return new SigningKey(PublicJsonWebKey.Factory.newPublicJwk(masterKey.open(sealed)));
        } catch (JoseException e) {
            throw new IllegalStateException("A stored signing key is unreadable");
        }
    }

    public String kid() {
        return verification.thumbprint();
    }

    public String algorithm() {
        return verification.algorithm();
    }

    public String sign(String type, ObjectNode claims) {
        return Signatures.sign(prepared, algorithm(), Map.of("kid", kid(), "typ", type), claims.toString());
    }

    Map<String, Object> toStored(MasterKey masterKey) {
        return Map.of(
                "kid",
                kid(),
                "algorithm",
                algorithm(),
                "public",
                Json.write(verification.jwk()),
                "private",
                masterKey.seal(jwk.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE)));
    }

    VerificationKey verification() {
        return verification;
    }
}
