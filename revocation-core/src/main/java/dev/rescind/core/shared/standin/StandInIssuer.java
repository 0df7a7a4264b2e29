package dev.rescind.core.shared.standin;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import dev.rescind.common.shared.Signatures;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.IssuerKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Mints tokens for an application's own tests, with a key that is made anew and never leaves this object. */
public final class StandInIssuer {
    private static final long LIFETIME_SECONDS = 3600;

    private final Map<String, Set<String>> sessions = new ConcurrentHashMap<>();
    private final PublicJsonWebKey key;

    public StandInIssuer() {
        try {
            key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
        } catch (JoseException e) {
            throw new IllegalStateException("This JVM cannot make a P-256 key", e);
        }
    }

    /** It knows of no other issuer. */
    public IssuerKeys keys() {
        return new IssuerKeys(
                () -> Json.write(Map.of(Protocol.ISSUERS, List.of())), List.of(VerificationKey.of(key.getPublicKey())));
    }

    /** The access token of a new session, with {@code claims} laid over the usual ones. */
    public String logIn(String issuer, String audience, String subject, Map<String, ?> claims) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> all = new HashMap<>(Map.of("iss", issuer, "aud", audience, "sub", subject));
        all.putAll(Map.of("iat", now, "exp", now + LIFETIME_SECONDS, "client_id", Protocol.OWN_CLIENT));
        all.put("jti", UUID.randomUUID().toString());
        all.put("sid", UUID.randomUUID().toString());
        all.putAll(claims);
        sessions.computeIfAbsent(subject, none -> ConcurrentHashMap.newKeySet()).add(String.valueOf(all.get("sid")));
        return Signatures.sign(
                key.getPrivateKey(),
                "ES256",
                Map.of("typ", Protocol.ACCESS_TOKEN_TYPE, "kid", "test"),
                Json.write(all));
    }

    /** What ends every session that the subject has had so far. */
    public List<Revocation> logOutEverywhere(String subject) {
        long until = Instant.now().plus(Duration.ofDays(1)).getEpochSecond();
        return sessions.getOrDefault(subject, Set.of()).stream()
                .map(session -> Reason.LOGOUT_EVERYWHERE.revoke("session", session, subject, until))
                .toList();
    }
}
