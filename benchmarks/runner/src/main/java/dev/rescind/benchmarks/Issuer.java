package dev.rescind.benchmarks;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import java.net.URL;
import java.security.PrivateKey;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.lang.JoseException;

/** Signs tokens like the auth-service's, faster than logins could. */
final class Issuer {
    static final String URL = "https://auth.example.org";

    private final PrivateKey key;
    private final VerificationKey verification;

    Issuer() {
        try {
            RsaJsonWebKey pair = RsaJwkGenerator.generateJwk(2048);
            key = Signatures.prepared(pair.getPrivateKey(), PrivateKey.class);
            verification = VerificationKey.of(pair.getPublicKey());
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The same for a number in every process. */
    static String id(long number) {
        return new UUID(number * 0x9e3779b97f4a7c15L, number * 0xc2b2ae3d27d4eb4fL + 1).toString();
    }

    static long tomorrow() {
        return Instant.now().plus(Duration.ofDays(1)).getEpochSecond();
    }

    /** With the ids of the numbers below {@code entries}. */
    static RevokedIds view(int entries) {
        RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
        long until = tomorrow();
        for (int number = 0; number < entries; number++) {
            view.add(id(number), until, false);
        }
        return view;
    }

    IssuerKeys keys() {
        return new IssuerKeys(() -> "", List.of(verification));
    }

    String pem() {
        return "-----BEGIN PUBLIC KEY-----\n"
                + Base64.getEncoder().encodeToString(verification.key().getEncoded()) + "\n-----END PUBLIC KEY-----";
    }

    String liveToken() {
        return sign(Protocol.ACCESS_TOKEN_TYPE, Map.of());
    }

    String sign(String type, Map<String, Object> more) {
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss",
                URL,
                "aud",
                "api",
                "iat",
                Instant.now().getEpochSecond(),
                "exp",
                tomorrow(),
                Protocol.HORIZON,
                tomorrow(),
                "client_id",
                Protocol.OWN_CLIENT,
                "groups",
                List.of("user"),
                "email",
                "someone@example.org"));
        List.of("sub", "jti", "sid")
                .forEach(name -> claims.put(name, UUID.randomUUID().toString()));
        claims.putAll(more);
        return Signatures.sign(key, "RS256", Map.of("typ", type, "kid", verification.thumbprint()), Json.write(claims));
    }
}
