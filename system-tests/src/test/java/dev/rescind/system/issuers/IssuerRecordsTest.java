package dev.rescind.system.issuers;

import static dev.rescind.system.issuers.OtherIssuer.now;
import static dev.rescind.system.issuers.TrustingGateway.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.messaging.Client;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(TrustingGateway.class)
class IssuerRecordsTest {
    private final Stack stack = SharedStack.get();
    private final OtherIssuer issuer = TrustingGateway.first();

    @AfterEach
    void delete() {
        issuer.close();
    }

    @Test
    void trustedIssuerIsRefusedUntilItIsRegisteredAndAgainOnceItIsDeleted() {
        String token = issuer.token("sub", "ada");
        assertThat(outcome(token)).isEqualTo("401 token_wrong_issuer");
        assertThat(health(TrustingGateway.get())).contains("issuer_first", "not registered");

        issuer.register(Map.of());

        Response admitted = TrustingGateway.check(token).expect(200);
        assertThat(admitted.header("X-Auth-Subject")).contains("ada");
        assertThat(admitted.header("X-Auth-Issuer")).contains(issuer.url());
        assertThat(Tokens.status(stack.orders(0), token))
                .as("a service that does not trust it")
                .isEqualTo(401);

        issuer.asAdmin("DELETE", "/admin/issuers/first?wait=enforced", Map.of()).expect(200);
        assertThat(outcome(issuer.token("iat", now() + 1))).isEqualTo("401 token_wrong_issuer");
    }

    @Test
    void oauthRevocationDoesNotAnswerOkForATokenThatGoesOnWorking() {
        Client app = Client.register(stack, Map.of());
        Http.Request revocation = stack.auth()
                .http()
                .post("/oauth/revoke")
                .form(Map.of("client_id", app.id(), "client_secret", app.key(), "token", issuer.token()));
        revocation.send().expect(200);

        issuer.register(Map.of());

        Response refusal = revocation.send().expect(400);
        assertThat(refusal.text("error")).isEqualTo("unsupported_token_type");
        assertThat(refusal.text("error_description")).contains("/issuers/first/revocations");
    }

    @Test
    void changeHoldsForATokenThatWasCachedAndAnAnswerCanBeSentBack() {
        String token = issuer.register(Map.of()).token("access", Map.of("roles", List.of("clerk")));
        assertThat(outcome(token)).isEqualTo("200");

        JsonNode changed =
                issuer.update(Map.of("claims", Map.of("roles", "access.roles"))).json();
        assertThat(TrustingGateway.check(token).header("X-Auth-Roles")).contains("clerk");

        issuer.asAdmin("PATCH", "/admin/issuers/first", changed).expect(200);
        issuer.update(Map.of("audience", List.of("another", "a-third")));
        assertThat(outcome(token)).isEqualTo("401 token_wrong_audience");
    }

    @Test
    void readingTheUserElsewhereBringsNoRevokedTokenBack() {
        String token = issuer.register(Map.of("claims", Map.of("user", "uid"))).token("uid", "ada");
        issuer.revoke(Map.of("user", "ada"));

        issuer.update(Map.of("claims", Map.of()));

        assertThat(outcome(token)).isEqualTo("401 token_revoked");
    }

    @Test
    void raisedLifetimeHoldsOnlyForTokensThatNoShorterRevocationWasMadeFor() {
        String early = issuer.register(Map.of("max_token_lifetime", 60)).token("exp", now() + 600);
        assertThat(outcome(early)).isEqualTo("401 token_lifetime_too_long");
        issuer.update(Map.of("max_token_lifetime", 700));
        assertThat(outcome(early)).isEqualTo("200");

        String longer = issuer.token("exp", now() + 2000);
        issuer.revoke(Map.of("user", "anyone"));
        issuer.update(Map.of("max_token_lifetime", 3600));

        assertThat(outcome(longer)).isEqualTo("401 token_lifetime_too_long");
        assertThat(outcome(issuer.token("iat", now() + 1, "exp", now() + 2000))).isEqualTo("200");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"id": "a b"} | id takes
        {"issuer": "http://login.example.org"} | https
        {"issuer": "https://login.example.org/.well-known/openid-configuration"} | iss
        {"audience": null} | audience is missing
        {"audience": []} | audience must be
        {"audience": {"a": 1}} | audience must be
        {"max_token_lifetime": "1h"} | whole number
        {"max_token_lifetime": 0} | max_token_lifetime must be
        {"max_token_lifetime": 2592000} | retention
        {"preset": "ping"} | preset must be
        {"jwks_url": "file:///etc/keys"} | jwks_url
        {"claims": {"users": "uid"}} | unknown member users
        {"claims": {"user": 7}} | claims.user must be
        {"heartbeat_timeout": 1} | heartbeat_timeout must be
        {"audiences": "api"} | unknown
        """)
    void badRecordIsRefusedWithItsCause(String members, String cause) throws IOException {
        ObjectNode record = new ObjectMapper()
                .createObjectNode()
                .put("id", "first")
                .put("issuer", issuer.url())
                .put("audience", "api")
                .put("max_token_lifetime", 60);
        record.setAll((ObjectNode) new ObjectMapper().readTree(members));

        assertThat(issuer.asAdmin("POST", "/admin/issuers", record).expect(400).text("detail"))
                .contains(cause);
    }

    @Test
    void idAndUrlAreUniqueAndRescindIsNoOtherIssuer() {
        issuer.register(Map.of());
        BiFunction<String, String, Integer> register = (id, url) -> issuer.asAdmin(
                        "POST",
                        "/admin/issuers",
                        Map.of("id", id, "issuer", url, "audience", "api", "max_token_lifetime", 60))
                .status();

        assertThat(register.apply("first", issuer.url() + "/2")).isEqualTo(409);
        assertThat(register.apply("second", issuer.url() + "/")).isEqualTo(409);
        assertThat(register.apply("second", stack.issuer())).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'all':false}",
                "{'user':'a','client':'b'}",
                "{'user':' '}",
                "{'session':'','client':'b'}",
                "{'session':null,'client':'b'}",
                "{'user':null,'client':'b'}",
                "{'user':'a','at':99999999999999}",
                "{'user':'a','reason':'No'}",
                "{'users':'a'}",
                "{'token':'eyJhbGciOiJub25lIn0.e30.'}"
            })
    void unclearRevocationIsRefused(String body) throws IOException {
        issuer.register(Map.of())
                .asAdmin("POST", "/issuers/first/revocations", new ObjectMapper().readTree(body.replace('\'', '"')))
                .expect(400);
    }

    @Test
    void scopeLetsAClientRevokeAtThatOneIssuerAndNothingElse() {
        issuer.register(Map.of());
        Client hook = Client.register(
                stack,
                Map.of(
                        "scopes",
                        List.of("revoke:first"),
                        "grants",
                        List.of("client_credentials", "password"),
                        "first_party",
                        true));
        Credentials user = Account.signUp(stack).credentials();
        String usersToken = hook.tokenEndpoint()
                .form(Map.of(
                        "grant_type",
                        "password",
                        "username",
                        user.email(),
                        "password",
                        user.password(),
                        "scope",
                        "revoke:first"))
                .send()
                .expect(200)
                .text("access_token");
        String own = hook.logIn();
        BiFunction<String, String, Integer> call = (token, path) -> stack.auth()
                .http()
                .post(path)
                .bearer(token)
                .json(Map.of("user", "ada"))
                .send()
                .status();

        assertThat(call.apply(own, "/issuers/first/revocations")).isEqualTo(200);
        assertThat(call.apply(own, "/issuers/first/heartbeat")).isEqualTo(204);
        assertThat(call.apply(own, "/issuers/second/revocations")).isEqualTo(403);
        assertThat(call.apply(own, "/admin/issuers")).isEqualTo(403);
        assertThat(call.apply(usersToken, "/issuers/first/revocations")).isEqualTo(403);
        assertThat(call.apply(usersToken, "/issuers/first/heartbeat")).isEqualTo(403);
    }

    @Test
    void silentLinkShowsEverywhereAndGives503OnlyIfHeartbeatsAreRequired() {
        String token = issuer.register(Map.of("heartbeat_timeout", 2)).token();
        assertThat(link()).isEqualTo("none");
        beat();
        assertThat(link()).isEqualTo("alive");

        await().atMost(Duration.ofSeconds(15)).untilAsserted(() -> {
            assertThat(link()).isEqualTo("silent");
            assertThat(health(stack.auth())).contains("heartbeats do not arrive");
            assertThat(stack.auth().http().get("/q/metrics").send().body())
                    .contains("rescind_issuer_silent{issuer=\"first\"} 1.0");
        });
        assertThat(console().text()).contains("Silent");
        assertThat(outcome(token)).isEqualTo("200");

        issuer.update(Map.of("require_heartbeat", true));
        assertThat(outcome(token)).isEqualTo("503 issuer_silent");
        Tokens.assertAccepted(stack, Account.signUp(stack).logIn().accessToken());
        await().atMost(Duration.ofSeconds(15))
                .until(() -> beat() && outcome(token).equals("200"));
        await().atMost(Duration.ofSeconds(15)).until(() -> outcome(token).equals("503 issuer_silent"));
        issuer.revoke(Map.of("all", true));
        assertThat(outcome(token)).isEqualTo("401 token_revoked");
    }

    @Test
    void consoleRegistersEditsRevokesAndDeletes() {
        Map<String, String> typed = Map.of(
                "id",
                "first",
                "issuer",
                issuer.url(),
                "audience",
                OtherIssuer.AUDIENCE,
                "max_token_lifetime",
                "<b>long</b>");
        Page refused = console().press("Register", typed);
        assertThat(refused.text()).contains("max_token_lifetime must be a whole number");
        assertThat(refused.html().expectFirst("#max_token_lifetime").val()).isEqualTo("<b>long</b>");

        Page page = refused.press("Register", Map.of("max_token_lifetime", "3600"))
                .press("Save", Map.of("claims_roles", "a.b\r\nc d"));
        assertThat(issuer.asAdmin("GET", "/admin/issuers/first", Map.of())
                        .json()
                        .at("/claims/roles"))
                .hasSize(2);
        String token = issuer.token("sub", "ada");
        assertThat(outcome(token)).isEqualTo("200");

        page = page.press("Revoke", Map.of("what", "user", "which", "ada"));
        TrustingGateway.awaitRevoked(token);
        assertThat(page.press("Yes, delete issuer").text()).doesNotContain(issuer.url());
    }

    private Page console() {
        return new Browser().open(stack.auth().url() + "/console/issuers").logIn(stack.admin());
    }

    private boolean beat() {
        return issuer.asAdmin("POST", "/issuers/first/heartbeat", Map.of()).status() == 204;
    }

    private String link() {
        return issuer.asAdmin("GET", "/admin/issuers/first", Map.of()).text("link");
    }

    private static String health(Service service) {
        return service.http().get("/q/health/ready").send().expect(200).body();
    }
}
