package dev.rescind.auth.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.lang.JoseException;

/** One master key. Each use gets a key of its own from it (RFC 5869). */
final class KeyMaterial {
    private final String text;
    private final Map<String, byte[]> derived = new ConcurrentHashMap<>();

    KeyMaterial(String text) {
        this.text = text;
    }

    String text() {
        return text;
    }

    /** Names the key in the store without giving it away. */
    String check() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(derive("key check"));
    }

    byte[] derive(String purpose) {
        return derived.computeIfAbsent(purpose, absent -> {
            HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
            hkdf.init(new HKDFParameters(text.getBytes(UTF_8), null, ("rescind " + purpose).getBytes(UTF_8)));
            byte[] key = new byte[32];
            hkdf.generateBytes(key, 0, key.length);
            return key;
        });
    }

    String seal(String secret) {
        JsonWebEncryption jwe = encryption();
        jwe.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
        jwe.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
        jwe.setPayload(secret);
        try {
            return jwe.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty unless this key sealed it. */
    Optional<String> open(String sealed) {
        JsonWebEncryption jwe = encryption();
        try {
            jwe.setCompactSerialization(sealed);
            return Optional.of(jwe.getPayload());
        } catch (JoseException e) {
            return Optional.empty();
        }
    }

    private JsonWebEncryption encryption() {
        JsonWebEncryption jwe = new JsonWebEncryption();
        jwe.setAlgorithmConstraints(new AlgorithmConstraints(
                AlgorithmConstraints.ConstraintType.PERMIT, KeyManagementAlgorithmIdentifiers.DIRECT));
        jwe.setKey(new SecretKeySpec(derive("sealing"), "AES"));
        return jwe;
    }
}
