package dev.rescind.core.shared.proof;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jose4j.lang.HashUtil;

/** Described, with test vectors, in docs/reference/message-format.md. */
public final class ProofFormat {
    public static final String CONTEXT_HEADER = "rescind-context";
    public static final String PROOF_HEADER = "rescind-proof";

    static final String TYPE = "rescind-proof+jwt";

    private ProofFormat() {}

    /** All claims but {@code jti}. A null key or value has no claim, which sets it apart from an empty one. */
    static Map<String, String> claims(byte[] context, RecordBytes record) {
        Map<String, String> claims = new LinkedHashMap<>();
        claims.put("topic", record.topic());
        claims.put("context", digest(context));
        if (record.key() != null) {
            claims.put("key", digest(record.key()));
        }
        if (record.value() != null) {
            claims.put("value", digest(record.value()));
        }
        return claims;
    }

    private static String digest(byte[] bytes) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HashUtil.getMessageDigest("SHA-256").digest(bytes));
    }
}
