package dev.rescind.core.shared.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Json;
import dev.rescind.core.fixture.TestRequest;
import dev.rescind.core.shared.http.PublicUrls;
import java.security.Key;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey.OutputControlLevel;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.keys.HmacKey;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.Test;

class DpopProofsTest {

    private static final long NOW = 1_790_000_000;

    private final AtomicLong seconds = new AtomicLong(NOW);
    private final DpopProofs proofs =
            new DpopProofs(() -> Instant.ofEpochSecond(seconds.get()), Duration.ofSeconds(30));
    private final PublicJsonWebKey key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
    private final String thumbprint = key.calculateBase64urlEncodedThumbprint("SHA-256");

    DpopProofsTest() throws JoseException {}

    @Test
    void proofLastsAMinutePlusTheLeeway() throws JoseException {
        assertThat(outcome(with("iat", NOW - 90))).isEqualTo(thumbprint);
        assertThat(outcome(with("iat", NOW + 30))).isEqualTo(thumbprint);
        for (long issued : List.of(NOW - 91, NOW + 31, NOW * 1000, Long.MAX_VALUE, Long.MIN_VALUE)) {
            assertThat(outcome(with("iat", issued))).isEqualTo("dpop_expired");
        }
    }

    @Test
    void proofIsRememberedThroughPurgesUntilItHasExpired() throws JoseException {
        String early = with("iat", NOW + 30);
        assertThat(outcome(early)).isEqualTo(thumbprint);

        for (long now = NOW; now < NOW + 200; now++) {
            seconds.set(now);
            assertThat(outcome(with("iat", now))).isEqualTo(thumbprint);
            assertThat(outcome(early)).isEqualTo(now <= NOW + 120 ? "dpop_replayed" : "dpop_expired");
        }
    }

    @Test
    void ofManyUsesAtOnceOnePasses() throws JoseException {
        String proof = with("iat", NOW);

        assertThat(IntStream.range(0, 64).parallel().mapToObj(any -> outcome(proof)))
                .containsOnlyOnce(thumbprint);
    }

    @Test
    void secondCheckOfOneRequestIsNoReplay() throws JoseException {
        Presentation request = request(with("iat", NOW));

        assertThat(List.of(proofs.keyShownIn(request), proofs.keyShownIn(request)))
                .containsOnly(thumbprint);
    }

    @Test
    void anotherKeyCannotSpendAnId() throws JoseException {
        PublicJsonWebKey other = RsaJwkGenerator.generateJwk(2048);

        assertThat(outcome(sign(claims("jti", "1"), by(other, "PS256"))))
                .isEqualTo(other.calculateBase64urlEncodedThumbprint("SHA-256"));
        assertThat(outcome(with("jti", "1"))).isEqualTo(thumbprint);
    }

    @Test
    void proofThatIsWrongInOneWayIsMalformed() throws JoseException {
        Key stranger = EcJwkGenerator.generateJwk(EllipticCurves.P256).getPrivateKey();
        List<Consumer<JsonWebSignature>> faults = List.of(
                jws -> jws.setHeader("typ", "JWT"),
                jws -> jws.setHeader("jwk", "text"),
                jws -> jws.setHeader("jwk", key.toParams(OutputControlLevel.INCLUDE_PRIVATE)),
                jws -> jws.setKey(stranger),
                jws -> jws.setPayload("[]"),
                jws -> jws.setCriticalHeaderNames("unknown"),
                jws -> {
                    jws.setAlgorithmHeaderValue("none");
                    jws.setKey(null);
                },
                jws -> {
                    jws.setAlgorithmHeaderValue("HS256");
                    jws.setKey(new HmacKey(key.getPublicKey().getEncoded()));
                },
                by(RsaJwkGenerator.generateJwk(1024), "RS256"));
        for (Consumer<JsonWebSignature> fault : faults) {
            assertThat(outcome(sign(claims("iat", NOW), fault)))
                    .as("fault %d", faults.indexOf(fault))
                    .isEqualTo("dpop_malformed");
        }
        for (String name : List.of("jti", "htm", "htu", "iat")) {
            assertThat(outcome(with(name, ""))).as(name).isEqualTo("dpop_malformed");
        }
        assertThat(outcome(with("jti", "x".repeat(9000)))).isEqualTo("dpop_malformed");
        assertThat(outcome(with("iat", NOW), with("iat", NOW))).isEqualTo("dpop_malformed");
        assertThat(outcome("a.b.c")).isEqualTo("dpop_malformed");
    }

    private String with(String claim, Object value) throws JoseException {
        return sign(claims(claim, value), jws -> {});
    }

    private static Map<String, Object> claims(String name, Object value) {
        Map<String, Object> claims = new HashMap<>(Map.of(
                "jti", UUID.randomUUID().toString(), "htm", "POST", "htu", "https://api.example/token", "iat", NOW));
        claims.put(name, value);
        return claims;
    }

    private static Consumer<JsonWebSignature> by(PublicJsonWebKey signer, String algorithm) {
        return jws -> {
            jws.setAlgorithmHeaderValue(algorithm);
            jws.setJwkHeader(signer);
            jws.setKey(signer.getPrivateKey());
        };
    }

    private String sign(Map<String, Object> claims, Consumer<JsonWebSignature> change) throws JoseException {
        JsonWebSignature jws = new JsonWebSignature();
        jws.setAlgorithmConstraints(AlgorithmConstraints.NO_CONSTRAINTS);
        jws.setDoKeyValidation(false);
        jws.setHeader("typ", "dpop+jwt");
        jws.setPayload(Json.write(claims));
        by(key, "ES256").andThen(change).accept(jws);
        return jws.getCompactSerialization();
    }

    private static Presentation request(String... sent) {
        TestRequest request = new TestRequest("POST", "/token");
        for (String proof : sent) {
            request = request.with("DPoP", proof);
        }
        return new PublicUrls(List.of(), false).presentation(request, new HashMap<>());
    }

    private String outcome(String... sent) {
        try {
            return proofs.keyShownIn(request(sent));
        } catch (RefusedException e) {
            return e.refusal().code();
        }
    }
}
