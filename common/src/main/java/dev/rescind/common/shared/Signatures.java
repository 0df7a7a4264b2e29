package dev.rescind.common.shared;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.Security;
import java.util.Map;
import java.util.TreeMap;
import org.jose4j.jca.ProviderContext;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** Points jose4j at the native provider where it loads, and at the JDK elsewhere. */
public final class Signatures {
    private static final @Nullable Provider NATIVE = loadNative();
    private static final ProviderContext CONTEXT = new ProviderContext();

    static {
        if (NATIVE != null) {
            CONTEXT.getSuppliedKeyProviderContext().setSignatureProvider(NATIVE.getName());
        }
    }

    private Signatures() {}

    public static String providerName() {
        return NATIVE == null ? "the JDK" : NATIVE.getName();
    }

    public static JsonWebSignature jws() {
        JsonWebSignature jws = new QuickJws();
        jws.setProviderContext(CONTEXT);
        return jws;
    }

    /** A compact JWS. */
    public static String sign(Key key, String algorithm, Map<String, String> headers, String payload) {
        JsonWebSignature jws = jws();
        jws.setAlgorithmHeaderValue(algorithm);
        new TreeMap<>(headers).forEach(jws::setHeader);
        jws.setPayload(payload);
        jws.setKey(key);
        try {
            return jws.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The native provider takes a small part of the JDK's time, which a first start and each rotation wait for. */
    public static RsaJsonWebKey newRsaKey(int bits) throws JoseException {
        return RsaJwkGenerator.generateJwk(bits, NATIVE == null ? null : NATIVE.getName(), null);
    }

    /** Converts once what the native provider would otherwise convert for every signature. */
    public static <K extends Key> K prepared(K key, Class<K> type) {
        try {
            return NATIVE == null
                    ? key
                    : type.cast(
                            KeyFactory.getInstance(key.getAlgorithm(), NATIVE).translateKey(key));
        } catch (GeneralSecurityException e) {
            throw new KeyException("is not a valid " + key.getAlgorithm() + " key");
        }
    }

    private static @Nullable Provider loadNative() {
        try {
            AmazonCorrettoCryptoProvider provider = AmazonCorrettoCryptoProvider.INSTANCE;
            if (provider.getLoadingError() != null) {
                return null;
            }
            // Added last, so that the application's own TLS and cryptography stay as they were.
            Security.addProvider(provider);
            return provider;
        } catch (LinkageError | SecurityException e) {
            return null;
        }
    }
}
