package dev.rescind.auth.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.lang.JoseException;

/** The one secret that is not in the store. Each use gets a key of its own from it (RFC 5869). */
@Singleton
public final class MasterKey {
    public static final Setting SETTING = new Setting("rescind.master-key");

    private final byte[] material;
    private final SecretKeySpec sealing;

    MasterKey(AuthSettings settings) {
        String text = SETTING.required(settings.masterKey(), "Make one with: openssl rand -base64 32");
        if (text.length() < 32) {
            throw SETTING.wrong("must be at least 32 characters. Make one with: openssl rand -base64 32");
        }
        material = text.getBytes(UTF_8);
        sealing = new SecretKeySpec(derive("sealing"), "AES");
    }

    public byte[] derive(String purpose) {
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(new HKDFParameters(material, null, ("rescind " + purpose).getBytes(UTF_8)));
        byte[] key = new byte[32];
        hkdf.generateBytes(key, 0, key.length);
        return key;
    }

    /** Encrypts a secret that the store must be able to give back. */
    public String seal(String secret) {
        JsonWebEncryption jwe = new JsonWebEncryption();
        jwe.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
        jwe.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
        jwe.setKey(sealing);
        jwe.setPayload(secret);
        try {
            return jwe.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    public String open(String sealed) {
        JsonWebEncryption jwe = new JsonWebEncryption();
        jwe.setAlgorithmConstraints(new AlgorithmConstraints(
                AlgorithmConstraints.ConstraintType.PERMIT, KeyManagementAlgorithmIdentifiers.DIRECT));
        jwe.setKey(sealing);
        try {
            jwe.setCompactSerialization(sealed);
            return jwe.getPayload();
        } catch (JoseException e) {
            throw SETTING.wrong("does not decrypt what the store holds");
        }
    }
}
