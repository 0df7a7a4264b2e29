package dev.rescind.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.Holder;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.spring.Revocations;
import dev.rescind.spring.fixture.App;
import dev.rescind.spring.fixture.Issuers;
import dev.rescind.spring.fixture.Routes;
import dev.rescind.spring.fixture.Socket;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;

/** One application with many chains of its own. Each stack runs all of these. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(OutputCaptureExtension.class)
abstract class OwnChainCases {
    private final WebApplicationType type;
    private final Class<?> setUps;
    App app;

    OwnChainCases(WebApplicationType type, Class<?> setUps) {
        this.type = type;
        this.setUps = setUps;
    }

    @BeforeAll
    void start() {
        app = App.start(
                type,
                List.of(setUps),
                "rescind.third-parties=need-scope",
                "rescind.revocation-api.enabled=true",
                "rescind.allowed-origins=https://shop.example.org",
                "rescind.close-streams=true");
    }

    @AfterAll
    void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/inline", "/resolver", "/filter", "/opaque"})
    void revokedTokenIsRefusedWhoeverVerifiedIt(String chain) {
        String token = Issuers.other().sign();
        assertThat(app.get(chain + "/me", token).ok()).isNotEqualTo("nobody");

        app.revoke(token);

        app.get(chain + "/me", token).refused(Refusal.TOKEN_REVOKED);
        assertThat(app.get(chain + "/public", token).ok()).isEqualTo("nobody");
        app.get(chain + "/me", Issuers.other().sign()).ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/inline", "/resolver", "/opaque"})
    void boundTokenNeedsItsKeyWhoeverVerifiedIt(String chain) {
        Holder holder = new Holder(TestKey.ec());
        String token = holder.bind(Issuers.other());
        String[] signed = holder.headers("GET", "http://" + app.authority() + chain + "/me", token);

        assertThat(app.send("GET", chain + "/me", signed).ok()).isNotEqualTo("nobody");

        assertThat(app.send("GET", chain + "/me", signed).expect(401)).contains("dpop_replayed");
        assertThat(app.send("GET", chain + "/public", signed).ok()).isEqualTo("nobody");
        app.get(chain + "/me", token).refused(Refusal.TOKEN_BOUND);
    }

    @Test
    void applicationsOwnWayInDoesNotUndoABinding() {
        String token = new Holder(TestKey.ec()).bind(Issuers.other());

        app.get("/filter/me", token).expect(401);
        app.send("GET", "/converter/role", "X-Token", token).refused(Refusal.TOKEN_BOUND);
        app.send("GET", "/opaque/me", "Authorization", "DPoP opaque").expect(401);
    }

    /** Nimbus skips what is not Base64 in a signature, and a filter of the application's may check no scheme. */
    @Test
    void revokedTokenCannotBeDisguisedFromTheCheck() {
        String token = Issuers.other().sign();
        app.revoke(token);
        int cut = token.length() - 5;
        for (String header : List.of(
                "Bearer " + token.substring(0, cut) + " " + token.substring(cut),
                "Bearer " + token + " !",
                "Bearer:" + token)) {
            app.send("GET", "/filter/me", "Authorization", header).expect(401);
        }
    }

    @Test
    void ownConverterKeepsItsAuthoritiesAndIsCovered() {
        String token = Issuers.other().sign();
        app.send("GET", "/converter/role", "X-Token", token).ok();
        app.send("GET", "/converter/job", "X-Token", token).ok();
        Authentication kept = Routes.KEPT.get(Routes.KEPT.size() - 1);
        Revocations revocations = app.context().getBean(Revocations.class);
        assertThat(revocations.isRevoked(kept)).isFalse();

        app.revoke(token);

        app.send("GET", "/converter/role", "X-Token", token).refused(Refusal.TOKEN_REVOKED);
        assertThat(revocations.isRevoked(kept)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/inline"})
    void jobCanAskAboutItsToken(String chain) {
        String token = Issuers.other().sign();
        app.get(chain + "/job", token).ok();
        Jwt kept = (Jwt) Routes.KEPT.get(Routes.KEPT.size() - 1).getPrincipal();
        Revocations revocations = app.context().getBean(Revocations.class);
        assertThat(revocations.isRevoked(kept)).isFalse();
        app.revoke(token);
        assertThat(revocations.isRevoked(kept)).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> revocations.isRevoked((Authentication) null));
    }

    @Test
    void ownDecoderCannotLetInWhatCannotBeRevoked() {
        app.get(
                        "/inline/me",
                        Issuers.other()
                                .claim("iss", "https://unlisted.example.org")
                                .sign())
                .refused(Refusal.TOKEN_WRONG_ISSUER);
        app.get("/inline/me", Issuers.other().claim("typ", "ID").sign()).refused(Refusal.TOKEN_WRONG_TYPE);
        app.get("/inline/me", Issuers.other().claim("iat", null).sign()).refused(Refusal.TOKEN_NOT_REVOCABLE);
    }

    @Test
    void ownDecodersRefusalsHaveTheirCauses() {
        long now = Instant.now().getEpochSecond();
        String expired =
                Issuers.other().claim("iat", now - 900).claim("exp", now - 600).sign();
        app.get("/inline/me", expired).refused(Refusal.TOKEN_EXPIRED);
        String forged = Issuers.other().signWith(TestKey.rsa().pair().getPrivateKey());
        assertThat(app.get("/inline/me", forged).expect(401)).containsAnyOf("token_bad_signature", "token_rejected");
        assertThat(app.get("/inline/public", forged).ok()).isEqualTo("nobody");
        app.get("/inline/me", "nonsense").refused(Refusal.TOKEN_MALFORMED);
        app.get("/unreachable/me", Issuers.other().sign()).refused(Refusal.KEYS_UNAVAILABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer", "Bearer two words", "Bearer a.b.c", "bearer \"quoted\"", "Basic !"})
    void badHeaderDoesNotBreakAPublicRoute(String header) {
        assertThat(app.send("GET", "/public", "Authorization", header).ok()).isEqualTo("nobody");
        app.send("GET", "/me", "Authorization", header)
                .refused(header.startsWith("Basic") ? Refusal.TOKEN_MISSING : Refusal.TOKEN_MALFORMED);
    }

    @Test
    void cookieWritesOnlyFromAnAllowedOrigin() {
        Draft user = Issuers.own();
        String cookie = "rescind_access=leftover; rescind_access=" + user.sign();
        assertThat(app.send("GET", "/me", "Cookie", cookie, "Origin", "https://else.example.org")
                        .ok())
                .isEqualTo(user.text("sub"));
        for (String origin : List.of("https://shop.example.org", Draft.ISSUER, "http://" + app.authority())) {
            app.send("POST", "/me", "Cookie", cookie, "Origin", origin).ok();
        }
        app.send("POST", "/me", "Cookie", cookie, "Origin", "https://else.example.org")
                .refused(Refusal.FOREIGN_ORIGIN);
        app.send("POST", "/me", "Authorization", "JWT " + user.sign(), "Origin", "https://else.example.org")
                .ok();
    }

    @Test
    void thirdPartyIsItsUserOnlyWhereTheChainDemandsAScope() {
        Draft third = Issuers.own().claim("client_id", "printer").claim("scope", "read");
        String token = third.sign();
        assertThat(app.get("/scoped", token).ok()).isEqualTo(third.text("sub"));
        assertThat(app.get("/public", token).ok()).isEqualTo("nobody");
        app.get("/me", token).refused(Refusal.FORBIDDEN);
        app.get("/scope", token).refused(Refusal.FORBIDDEN);
        app.get("/scoped", third.claim("scope", "other").sign()).refused(Refusal.FORBIDDEN);
        app.get("/tokens/revocation/any", token).refused(Refusal.FORBIDDEN);
        app.send("DELETE", "/tokens/revocation", "Authorization", "Bearer " + token)
                .ok();
    }

    @Test
    void applicationsOwnAnswerStaysUnlessItWouldHideTheCause() {
        assertThat(app.get("/answers/me", "nonsense").expect(401)).isEqualTo("own answer");
        app.send("POST", "/answers/me", "Cookie", "rescind_access=any", "Origin", "https://else.example.org")
                .refused(Refusal.FOREIGN_ORIGIN);
        app.get("/login/me", Issuers.own().sign()).expect(302);
    }

    @Test
    void revocationRoutesServeTheCaller() {
        Draft user = Issuers.own();
        String token = user.sign();
        String other = Issuers.own().sign();
        String question = "/tokens/revocation/" + user.text("jti");
        assertThat(app.get(question, other).expect(404)).isEqualTo("false");
        app.send("DELETE", "/tokens/revocation").refused(Refusal.TOKEN_MISSING);
        app.get("/tokens/revocation", token).expect(405);

        app.send("DELETE", "/tokens/revocation", "Authorization", "Bearer " + token)
                .ok();

        assertThat(app.get(question, other).ok()).isEqualTo("true");
        app.get(question, token).refused(Refusal.TOKEN_REVOKED);
        app.get("/tokens/revocation/list", other).refused(Refusal.FORBIDDEN);
        String admin = Issuers.own().claim("groups", List.of("admin")).sign();
        assertThat(app.get("/tokens/revocation/list?limit=0", admin).expect(400))
                .contains("invalid_request");
        app.get("/tokens/revocation/list", admin).refused(Refusal.LOG_UNAVAILABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/echo", "/inline/echo"})
    void socketClosesWithItsTokenAndNoOther(String path) throws InterruptedException {
        String token = Issuers.other().sign();
        try (Socket socket = new Socket(app, path, token);
                Socket bystander = new Socket(app, path, Issuers.other().sign())) {
            assertThat(socket.ask("hello")).isEqualTo("hello");
            app.revoke(token);
            assertThat(socket.next()).isEqualTo("1008 token_revoked");
            assertThat(bystander.ask("still here")).isEqualTo("still here");
        }
    }

    @Test
    void whatIsNotCoveredIsNamedInAWarning(CapturedOutput log) {
        assertThat(app.get("/opaque/me", "opaque").ok()).isEqualTo("introspected");
        assertThat(log).contains("Opaque tokens", "oauth2Login", "rescind.close-streams has no effect");
    }
}
