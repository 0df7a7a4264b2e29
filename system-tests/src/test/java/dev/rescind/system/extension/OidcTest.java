package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Login;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.issuers.OtherIssuer;
import dev.rescind.system.oauth.App;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library beside quarkus-oidc, which knows nothing of revocation. */
class OidcTest {
    private static Applications applications;
    private static Service service;
    private static RsaJsonWebKey otherIssuer;
    private static Map<String, String> variables;

    @BeforeAll
    static void start() throws Exception {
        applications = new Applications();
        otherIssuer = RsaJwkGenerator.generateJwk(2048);
        int port = Ports.free();
        String pages = "http://" + Ports.HOST + ":" + port + "/web/";
        App web = App.confidential(Map.of(
                "first_party",
                true,
                "redirect_uris",
                List.of(pages + "page", pages + "pinned", pages + "by-permission")));
        variables = Map.of(
                "WEB_CLIENT",
                web.id().getValue(),
                "WEB_KEY",
                web.secret().getValue(),
                "OTHER_KEY",
                Base64.getEncoder().encodeToString(otherIssuer.getPublicKey().getEncoded()));
        service = applications.launch("oidc", port, variables).awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        if (applications != null) {
            applications.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/plain", "/pinned"})
    void tokenIsInjectedAndRefusedOnceRevoked(String path) {
        Login user = applications.newUser();
        Http.Request request = service.http().get(path).bearer(user.accessToken());
        assertThat(request.send().expect(200).body()).isEqualTo(Applications.subject(user) + " false");
        service.http().get(path).send().expect(401);

        applications.logOut(user);

        assertThat(Applications.outcome(request)).isEqualTo("401 token_revoked");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/web/page", "/web/pinned", "/web/by-permission"})
    void webAppSendsToTheLoginAndBackThereOnceRevoked(String path) {
        Account account = Account.signUp(SharedStack.get());
        Browser browser = new Browser();
        Page page = browser.open(service.url() + path).logIn(account.credentials());
        assertThat(page.text()).isEqualTo("Hello " + account.id());

        applications.logOut(account.logIn());

        Page again = browser.open(service.url() + path);
        assertThat(again.url().getPath()).isEqualTo("/account/login");
        assertThat(again.logIn(account.credentials()).text()).isEqualTo("Hello " + account.id());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/plain", "/pinned"})
    void boundTokenIsNoBearerToken(String path) {
        String token = new DpopKey().tokenOf(Account.signUp(SharedStack.get()));

        assertThat(Applications.outcome(service.http().get(path).bearer(token))).isEqualTo("401 token_bound");
    }

    @Test
    void staleViewIsA503AndKeepsTheWebAppsSession() {
        Account account = Account.signUp(SharedStack.get());
        String token = account.logIn().accessToken();
        Browser browser = new Browser();
        browser.open(service.url() + "/web/page").logIn(account.credentials());

        applications.whileStale(List.of(service), () -> {
            assertThat(Applications.outcome(service.http().get("/pinned").bearer(token)))
                    .isEqualTo("503 view_stale");
            assertThat(browser.send(service, "GET", "/web/page").expect(503).text("code"))
                    .isEqualTo("view_stale");
        });

        assertThat(browser.send(service, "GET", "/web/page").expect(200).body()).isEqualTo("Hello " + account.id());
    }

    @Test
    void trustedIssuersTokenIsVerifiedByItsTenantAndRefusedOnceRevoked() throws Exception {
        // The tenant checks no audience, so a token for another shows that Rescind left the verifying to it.
        try (OtherIssuer team = new OtherIssuer(SharedStack.get(), "team").register(Map.of("audience", "another"))) {
            Map<String, String> trusting = new HashMap<>(variables);
            trusting.putAll(Map.of(
                    "RESCIND_TRUSTED_ISSUERS",
                    "team",
                    "QUARKUS_OIDC_TEAM_AUTH_SERVER_URL",
                    team.url(),
                    "QUARKUS_OIDC_TEAM_TENANT_PATHS",
                    "/team"));
            try (Service beside = applications.launch("oidc", trusting).awaitReady()) {
                Function<String, String> outcome =
                        token -> Applications.outcome(beside.http().get("/team").bearer(token));
                String token = team.token("sub", "ada");
                assertThat(beside.http()
                                .get("/team")
                                .bearer(token)
                                .send()
                                .expect(200)
                                .body())
                        .isEqualTo("ada false");
                assertThat(outcome.apply(team.token("nonce", "n"))).isEqualTo("401 token_wrong_type");
                assertThat(Applications.outcome(beside.http().get("/other").bearer(strangersToken())))
                        .isEqualTo("401 token_wrong_issuer");

                team.revoke(Map.of("user", "ada"));

                assertThat(outcome.apply(token)).isEqualTo("401 token_revoked");
                assertThat(outcome.apply(team.token("sub", "ada", "iat", OtherIssuer.now() + 1)))
                        .isEqualTo("200");
            }
        }
    }

    private static String strangersToken() throws JoseException {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer("https://other.example");
        claims.setSubject("stranger");
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(5);
        JsonWebSignature jws = new JsonWebSignature();
        jws.setAlgorithmHeaderValue("RS256");
        jws.setKey(otherIssuer.getPrivateKey());
        jws.setPayload(claims.toJson());
        return jws.getCompactSerialization();
    }

    @Test
    void anotherIssuersTokenIsLeftToItsTenantWithAWarning() throws Exception {
        String token = strangersToken();

        assertThat(service.http().get("/other").bearer(token).send().expect(200).body())
                .isEqualTo("stranger false");
        service.http().get("/plain").bearer(token).send().expect(401);
        assertThat(service.process().log())
                .contains("quarkus.oidc.other.public-key is not rescind.issuer")
                .doesNotContain("auth-server-url is not");
    }
}
