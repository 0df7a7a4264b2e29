package dev.rescind.common.shared;

import java.security.PublicKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Map;
import org.jose4j.json.JsonUtil;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** A public key that is strong enough, tied to the one algorithm by which it may verify a token (RFC 8725 section 3.1). */
public final class VerificationKey {
    /** What a client may sign with. Its library chooses among an RSA key's algorithms, and the key does not say. */
    public static final List<String> CLIENT_ALGORITHMS =
            List.of("RS256", "ES256", "PS256", "RS384", "RS512", "PS384", "PS512");

    private final PublicJsonWebKey jwk;
    private final String thumbprint;
    private final String algorithm;
    private final PublicKey key;

    private VerificationKey(PublicKey plain) throws JoseException {
        algorithm = algorithmOf(plain);
        jwk = PublicJsonWebKey.Factory.newPublicJwk(plain);
        thumbprint = jwk.calculateBase64urlEncodedThumbprint("SHA-256");
        key = Signatures.prepared(plain, PublicKey.class);
    }

    public static VerificationKey of(PublicKey key) {
        try {
            return new VerificationKey(key);
        } catch (JoseException e) {
            throw new KeyException("is not a usable RSA or EC key");
        }
    }

    public static VerificationKey ofJwk(String json) {
        try {
            Map<String, Object> members = JsonUtil.parseJson(json);
            // Only the key is used, and the JDK's reader of certificates can be made to overflow the stack.
            members.remove("x5c");
            return new VerificationKey(
                    PublicJsonWebKey.Factory.newPublicJwk(members).getPublicKey());
        } catch (KeyException e) {
            throw e;
        } catch (JoseException | RuntimeException e) {
            // jose4j reports some malformed keys with unchecked exceptions of many kinds.
            throw new KeyException("is not the JWK of an RSA or EC public key");
        }
    }

    /** RFC 7638; Rescind uses it as the {@code kid}. */
    public String thumbprint() {
        return thumbprint;
    }

    public String algorithm() {
        return algorithm;
    }

    /** Those of {@link #CLIENT_ALGORITHMS} that suit this key. */
    public AlgorithmConstraints clientAlgorithms() {
        return new AlgorithmConstraints(
                AlgorithmConstraints.ConstraintType.PERMIT,
                CLIENT_ALGORITHMS.stream()
                        .filter(name -> name.equals("ES256") == algorithm.equals("ES256"))
                        .toArray(String[]::new));
    }

    public PublicKey key() {
        return key;
    }

    public Map<String, Object> jwk() {
        return jwk.toParams(JsonWebKey.OutputControlLevel.PUBLIC_ONLY);
    }

    private static String algorithmOf(PublicKey key) {
        // RFC 7518 section 3.3.
        if (key instanceof RSAPublicKey rsa && rsa.getModulus().bitLength() >= 2048) {
            return "RS256";
        }
        if (key instanceof ECPublicKey ec
                && EllipticCurves.P_256.equals(
                        EllipticCurves.getName(ec.getParams().getCurve()))) {
            return "ES256";
        }
        throw new KeyException("must be an RSA key of at least 2048 bits or an EC key on P-256");
    }
}
