package dev.rescind.fuzz;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.fixture.TestKey;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.util.Base64;
import org.jose4j.jws.EcdsaUsingShaAlgorithm;
import org.jose4j.lang.HashUtil;

/** Signs whatever bytes the fuzzer chose, so that they reach the code behind the signature check. */
public final class RawJws {
    private final TestKey key = TestKey.ec();
    private final PrivateKey prepared = Signatures.prepared(key.pair().getPrivateKey(), PrivateKey.class);

    public VerificationKey key() {
        return key.verification();
    }

    public String jwk() {
        return Json.write(key().jwk());
    }

    public String sign(String header, String payload) {
        String signed = base64(Inputs.bytes(header)) + "." + base64(Inputs.bytes(payload));
        try {
            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(prepared);
            signature.update(Inputs.bytes(signed));
            return signed + "." + base64(EcdsaUsingShaAlgorithm.convertDerToConcatenated(signature.sign(), 64));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String digest(String part) {
        return base64(HashUtil.getMessageDigest("SHA-256").digest(Inputs.bytes(part)));
    }

    public static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
