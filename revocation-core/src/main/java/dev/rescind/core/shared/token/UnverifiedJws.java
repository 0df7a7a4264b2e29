package dev.rescind.core.shared.token;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** A compact JWS of the expected type. Its claims can be had only by verifying it. */
public final class UnverifiedJws {
    /** Numbers as jose4j's own parser gives them. That one allocates 32 KiB for each text, and its member names anew. */
    private static final ObjectReader CLAIMS =
            Json.MAPPER.readerForMapOf(Object.class).with(DeserializationFeature.USE_LONG_FOR_INTS);

    private final JsonWebSignature jws = Signatures.jws();
    private final String algorithm;
    private final String kid;

    /** Throws a refusal unless {@code raw} is well formed, signed with RS256 or ES256, and of that {@code typ}. */
    public UnverifiedJws(String raw, String type) {
        this(raw, List.of(type));
    }

    /** The empty string among the {@code types} stands for a missing {@code typ}. */
    UnverifiedJws(String raw, List<String> types) {
        if (raw.length() > Protocol.MAX_TOKEN_CHARS) {
            throw Refusal.TOKEN_TOO_LARGE.exception();
        }
        requireCanonical(raw);
        String declared;
        try {
            jws.setCompactSerialization(raw);
            algorithm = Objects.toString(jws.getAlgorithmHeaderValue(), "");
            kid = Objects.toString(jws.getKeyIdHeaderValue(), "");
            declared = Objects.toString(jws.getHeader("typ"), "");
        } catch (JoseException | RuntimeException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
        if (!algorithm.equals("RS256") && !algorithm.equals("ES256")) {
            throw Refusal.TOKEN_WRONG_ALGORITHM.exception();
        }
        // RFC 7515 section 4.1.9: a media type, whose "application/" may be left out.
        if (types.stream()
                .noneMatch(
                        type -> declared.equalsIgnoreCase(type) || declared.equalsIgnoreCase("application/" + type))) {
            throw Refusal.TOKEN_WRONG_TYPE.exception();
        }
    }

    public String kid() {
        return kid;
    }

    public JwtClaims verify(VerificationKey key) {
        if (!algorithm.equals(key.algorithm())) {
            throw Refusal.TOKEN_WRONG_ALGORITHM.exception();
        }
        jws.setAlgorithmConstraints(new AlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, algorithm));
        jws.setKey(key.key());
        try {
            Map<String, Object> members = CLAIMS.readValue(jws.getPayloadBytes());
            JwtClaims claims = new JwtClaims();
            members.forEach(claims::setClaim);
            return claims;
        } catch (IOException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        } catch (JoseException | RuntimeException e) {
            throw Refusal.TOKEN_BAD_SIGNATURE.exception();
        }
    }

    /** jose4j skips stray characters and spare bits, which would let one token be spelled in many ways. */
    private static void requireCanonical(String raw) {
        String signature = raw.substring(raw.lastIndexOf('.') + 1);
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(signature);
            if (!Base64.getUrlEncoder().withoutPadding().encodeToString(bytes).equals(signature)) {
                throw Refusal.TOKEN_MALFORMED.exception();
            }
        } catch (IllegalArgumentException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
    }
}
