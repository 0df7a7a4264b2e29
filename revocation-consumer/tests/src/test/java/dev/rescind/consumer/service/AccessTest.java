package dev.rescind.consumer.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.sandbox.Response;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.jose4j.keys.HmacKey;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Surroundings.class)
class AccessTest extends ServiceFixture {
    @Test
    void tokenAndClaimsAreInjectedForEachCaller() {
        for (TestKey signer : List.of(key, jwks.publish(TestKey.ec()))) {
            Draft draft = signer.draft().claim("plan", signer.kid());
            assertThat(use(draft.sign()).body()).isEqualTo(draft.text("sub"));
            assertThat(http.get("/plan").bearer(draft.sign()).send().body()).isEqualTo(signer.kid());
        }
    }

    @Test
    void routeWithoutAnnotationIsClosed() {
        Response refused =
                http.get("/subject?access_token=" + key.draft().sign()).send();
        assertThat(outcome(refused)).isEqualTo("401 token_missing");
        assertThat(refused.header("WWW-Authenticate")).contains("Bearer realm=\"rescind\"");
        assertThat(http.get("/public").send().body()).isEqualTo("anonymous");
        use(key.draft().claim("groups", null).sign()).expect(200);
    }

    @Test
    void missingRoleOrScopeIsForbidden() {
        String user = key.draft().sign();
        String entitled = key.draft()
                .claim("groups", List.of("admin"))
                .claim("scope", "openid orders:read")
                .sign();
        for (String path : List.of("/admin", "/scoped")) {
            assertThat(outcome(http.get(path).send())).isEqualTo("401 token_missing");
            assertThat(outcome(http.get(path).bearer(user).send())).isEqualTo("403 forbidden");
            http.get(path).bearer(entitled).send().expect(200);
        }
    }

    @Test
    void scopeThatCannotBeAPermissionSpoilsNoOther() {
        String token =
                key.draft().claim("scope", "a,b c:d,e : :f g: h::i orders:read").sign();
        http.get("/scoped").bearer(token).send().expect(200);
    }

    @Test
    void thirdPartyIsAdmittedByDefault() {
        Draft app = key.draft().claim("client_id", "album").claim("groups", null);
        assertThat(use(app.sign()).body()).isEqualTo(app.text("sub"));
    }

    @Test
    void routeOutsideJakartaRestIsClosedOnlyByAPermission() {
        String expired = key.draft().claim("exp", 1).sign();
        http.get("/plain/open").send().expect(200);
        http.get("/plain/closed").bearer(key.draft().sign()).send().expect(200);
        assertThat(outcome(http.get("/plain/closed").send())).isEqualTo("401 token_missing");
        assertThat(outcome(http.get("/plain/closed").bearer(expired).send())).isEqualTo("401 token_expired");
    }

    @Test
    void eachKindOfBadTokenIs401WithItsCode() {
        SoftAssertions softly = new SoftAssertions();
        badTokens().forEach((code, tokens) -> {
            for (int i = 0; i < tokens.size(); i++) {
                Response response = use(tokens.get(i));
                softly.assertThat(outcome(response)).as("%s %d", code, i).isEqualTo("401 " + code);
                softly.assertThat(response.header("WWW-Authenticate").orElse(""))
                        .startsWith("Bearer error=\"invalid_token\"");
            }
        });
        softly.assertAll();
    }

    @Test
    void tokenChangedInAnyCharacterIs401() {
        Random random = new Random(7515);
        String good = key.draft().sign();
        use(good).expect(200);
        // From the payload on, since each changed kid would wait its turn for a key fetch.
        int first = good.indexOf('.');
        for (int round = 0; round < 150; round++) {
            StringBuilder changed = new StringBuilder(good);
            int at = round < 30 ? good.length() - 1 : random.nextInt(first, good.length());
            changed.setCharAt(at, (char) random.nextInt('!', '~'));
            use(changed.toString()).expect(good.contentEquals(changed) ? 200 : 401);
        }
    }

    @Test
    void otherSpellingsOfAGoodTokenAreAccepted() {
        String token = key.draft()
                .header("typ", "application/AT+JWT")
                .claim("aud", List.of("other", "api"))
                .sign();
        for (String scheme : List.of("Bearer ", "bearer ", "BEARER   ", "Bearer\t", "JWT ", "jwt ")) {
            http.get("/subject").header("Authorization", scheme + token).send().expect(200);
        }
    }

    private Map<String, List<String>> badTokens() {
        long now = Instant.now().getEpochSecond();
        String good = key.draft().sign();
        String[] parts = good.split("\\.");
        String otherClaims = key.draft().sign().split("\\.")[1];
        TestKey stranger = TestKey.rsa();
        return Map.of(
                "token_malformed",
                        List.of(
                                "",
                                "junk",
                                "a.b.c",
                                "..",
                                parts[0] + "." + parts[1],
                                good + ".AA.AA",
                                good + "==",
                                encode("[]") + ".e30.AAAA",
                                encode("{\"alg\":7}") + ".e30.AAAA",
                                encode("{\"alg\":" + "[".repeat(2500) + "]".repeat(2500) + "}") + ".e30.AAAA",
                                key.draft().claim("exp", null).sign(),
                                key.draft().claim("exp", "tomorrow").sign(),
                                key.draft().claim("jti", null).sign(),
                                key.draft().claim("sid", null).sign(),
                                key.draft().claim("sub", null).sign(),
                                key.draft().claim("groups", 7).sign()),
                "token_too_large",
                        List.of(key.draft().claim("padding", "x".repeat(8192)).sign(), "x".repeat(100_000)),
                "token_wrong_algorithm",
                        List.of(
                                key.draft().header("alg", "none").signWith(null),
                                key.draft()
                                        .header("alg", "HS256")
                                        .signWith(new HmacKey(
                                                key.pair().getPublicKey().getEncoded())),
                                key.draft().header("alg", "RS512").sign(),
                                TestKey.ec().draft().header("kid", key.kid()).sign()),
                "token_wrong_type",
                        List.of(
                                key.draft().header("typ", "JWT").sign(),
                                key.draft().header("typ", null).sign()),
                "token_wrong_issuer",
                        List.of(
                                key.draft()
                                        .claim("iss", Draft.ISSUER + ".example")
                                        .sign(),
                                key.draft().claim("iss", null).sign()),
                "token_wrong_audience",
                        List.of(
                                key.draft().claim("aud", "other").sign(),
                                key.draft().claim("aud", null).sign()),
                "token_unknown_key", List.of(stranger.draft().sign()),
                "token_bad_signature",
                        List.of(
                                parts[0] + "." + parts[1] + ".",
                                parts[0] + "." + otherClaims + "." + parts[2],
                                stranger.draft()
                                        .header("kid", key.kid())
                                        .header("jwk", stranger.verification().jwk())
                                        .sign()),
                "token_expired", List.of(key.draft().claim("exp", now - 31).sign()),
                "token_not_yet_valid",
                        List.of(
                                key.draft().claim("nbf", now + 300).sign(),
                                key.draft().claim("iat", now + 300).sign()));
    }

    private static String encode(String json) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
    }
}
