package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Program;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the auth-service binds tokens. What services do with them is in the bindings' tests. */
class DpopTest {

    private static final Stack STACK = SharedStack.get();
    private static final String ISSUER = STACK.issuer();
    private static final String EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";
    private static final String ACCESS_TOKEN = "urn:ietf:params:oauth:token-type:access_token";

    private final Account account = Account.signUp(STACK);
    private final Http auth = account.auth();
    private final DpopKey key = new DpopKey();
    private final Map<String, String> asService = Map.of("grant_type", "client_credentials");

    @ParameterizedTest
    @CsvSource({"off, Bearer, Bearer", "optional, DPoP, Bearer", "required, DPoP, invalid_dpop_proof"})
    void everyGrantFollowsTheClientsSetting(String setting, String withProof, String without) throws Exception {
        App app = App.confidential(Map.of(
                "dpop",
                setting,
                "audiences",
                List.of("api"),
                "grants",
                List.of("client_credentials", "password", "authorization_code", "refresh_token", EXCHANGE)));
        Browser browser = App.loggedIn(account);

        for (boolean proves : List.of(true, false)) {
            for (Map<String, String> grant : List.of(
                    asService,
                    password(),
                    code(app, app.code(browser).getValue()),
                    refresh(call(app, password(), key)),
                    Map.of(
                            "grant_type",
                            EXCHANGE,
                            "subject_token",
                            account.logIn().accessToken(),
                            "subject_token_type",
                            ACCESS_TOKEN))) {
                Response answer = call(app, grant, proves ? key : null);
                String outcome = answer.text(answer.status() == 200 ? "token_type" : "error");
                assertThat(outcome).as(grant.get("grant_type")).isEqualTo(proves ? withProof : without);
                if (answer.status() == 200) {
                    JsonNode shown = app.introspect(answer.text("access_token"));
                    assertThat(shown.path("token_type").asText()).isEqualTo(outcome);
                    assertThat(shown.at("/cnf/jkt").asText()).isEqualTo(outcome.equals("DPoP") ? key.thumbprint() : "");
                }
            }
        }
        auth.post("/login")
                .header("X-API-Key", app.secret().getValue())
                .send()
                .expect(setting.equals("required") ? 400 : 200);
    }

    @Test
    void publicClientsRefreshTokenNeedsItsKeyAndSurvivesAThief() throws Exception {
        App app = App.open(Map.of("dpop", "optional", "grants", List.of("password", "refresh_token")));
        Response tokens = call(app, password(), key);

        for (int round = 0; round < 2; round++) {
            String stripped = tokens.text("refresh_token").replace("." + key.thumbprint(), "");
            for (Response stolen : List.of(
                    call(app, refresh(tokens), null),
                    call(app, refresh(tokens), new DpopKey()),
                    app.token("refresh_token", "refresh_token", stripped))) {
                assertThat(stolen.expect(400).text("error")).isEqualTo("invalid_grant");
            }
            tokens = call(app, refresh(tokens), key).expect(200);
        }

        app.post("/oauth/revoke", Map.of("token", tokens.text("refresh_token"))).expect(200);
        assertThat(key.request("GET", ISSUER + "/oauth/userinfo", tokens.text("access_token"))
                        .send()
                        .text("code"))
                .isEqualTo("token_revoked");
    }

    @Test
    void clientWithASecretMayChangeItsKey() throws Exception {
        App app = App.confidential(Map.of("dpop", "required", "grants", List.of("password", "refresh_token")));
        DpopKey next = new DpopKey();

        String token =
                call(app, refresh(call(app, password(), key)), next).expect(200).text("access_token");

        assertThat(Tokens.claims(token).at("/cnf/jkt").asText()).isEqualTo(next.thumbprint());
    }

    @Test
    void codeIsBoundByTheRequest() throws Exception {
        App app = App.open(Map.of("dpop", "optional", "first_party", true));
        Browser browser = App.loggedIn(account);
        String request = app.request().build().toURI() + "&dpop_jkt=";
        Map<String, String> grant = code(
                app,
                App.success(browser.open(request + key.thumbprint()))
                        .getAuthorizationCode()
                        .getValue());

        call(app, grant, null).expect(400);
        call(app, grant, new DpopKey()).expect(400);
        call(app, grant, key).expect(200);
        assertThat(App.error(browser.open(request + "short"))).isEqualTo("invalid_request");
    }

    @Test
    void tokenEndpointChecksTheProofAsAServiceDoes() throws Exception {
        App app = App.confidential(Map.of("dpop", "optional", "grants", List.of("client_credentials")));
        String url = ISSUER + "/oauth/token";
        String spent = key.proof(ISSUER);
        app.form(auth, "/oauth/token", asService).header("DPoP", spent).send().expect(200);

        Map.of(
                        "dpop_replayed", spent,
                        "dpop_wrong_method", key.proof("GET", url, null, Instant.now()),
                        "dpop_wrong_url", key.proof("https://other.example"),
                        "dpop_expired",
                                key.proof("POST", url, null, Instant.now().plusSeconds(120)),
                        "dpop_malformed", "text")
                .forEach((code, proof) -> {
                    Response answer = app.form(auth, "/oauth/token", asService)
                            .header("DPoP", proof)
                            .send()
                            .expect(400);
                    assertThat(List.of(answer.text("error"), answer.text("code")))
                            .containsExactly("invalid_dpop_proof", code);
                });
    }

    @Test
    void authServicesOwnRoutesNeedTheKey() throws Exception {
        App app = App.open(Map.of(
                "dpop",
                "required",
                "first_party",
                true,
                "grants",
                List.of("password"),
                "audiences",
                List.of("reports")));
        String token = call(app, password(), key).text("access_token");
        Map<String, String> narrow = new HashMap<>(password());
        narrow.put("audience", "reports");
        String forReports = call(app, narrow, key).text("access_token");

        for (String sent : List.of(token, forReports)) {
            key.request("GET", ISSUER + "/oauth/userinfo", sent).send().expect(200);
            auth.get("/oauth/userinfo").bearer(sent).send().expect(401);
            auth.post("/oauth/userinfo")
                    .form(Map.of("access_token", sent))
                    .send()
                    .expect(401);
        }
        assertThat(auth.get("/account")
                        .header("Cookie", "rescind_access=" + token)
                        .send()
                        .status())
                .isBetween(302, 303);
        for (String route : List.of("GET /me", "POST /logout/everywhere")) {
            String[] parts = route.split(" ");
            assertThat(auth.request(parts[0], parts[1])
                            .bearer(token)
                            .send()
                            .expect(401)
                            .text("code"))
                    .isEqualTo("token_bound");
            key.request(parts[0], ISSUER + parts[1], token).send().expect(200);
        }
    }

    @Test
    void serviceExchangesItsCallersBoundTokenForAPlainOne() throws Exception {
        App app = App.open(Map.of("dpop", "required", "first_party", true, "grants", List.of("password")));
        App service = App.confidential(Map.of("grants", List.of(EXCHANGE), "audiences", List.of("api")));
        String bound = call(app, password(), key).text("access_token");

        Response next = service.token(EXCHANGE, "subject_token", bound, "subject_token_type", ACCESS_TOKEN)
                .expect(200);

        STACK.orders(0)
                .http()
                .get("/whoami")
                .bearer(next.text("access_token"))
                .send()
                .expect(200);
    }

    /** The limit that docs/guides/dpop.md states. */
    @Test
    void eachInstanceRemembersProofsOnItsOwn() throws Exception {
        App app = App.confidential(Map.of("dpop", "required", "grants", List.of("client_credentials")));
        String token = call(app, asService, key).text("access_token");
        String[] headers = {
            "Host: orders.example",
            "Authorization: DPoP " + token,
            "DPoP: " + key.proof("GET", "https://orders.example/whoami", token, Instant.now())
        };

        for (Service instance : STACK.ordersInstances()) {
            assertThat(Program.rawGet(instance.port(), "/whoami", headers)).contains(" 200 OK");
            assertThat(Program.rawGet(instance.port(), "/whoami", headers)).contains("dpop_replayed");
        }
    }

    @Test
    void unknownSettingIsRefused() {
        assertThat(Administration.call("POST", "/admin/clients", Map.of("id", "never", "dpop", "on"))
                        .expect(400)
                        .text("detail"))
                .contains("dpop must be");
    }

    private Map<String, String> password() {
        return Map.of(
                "grant_type",
                "password",
                "scope",
                "openid",
                "username",
                account.credentials().email(),
                "password",
                account.credentials().password());
    }

    private static Map<String, String> code(App app, String code) {
        return Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                App.CALLBACK.toString(),
                "code_verifier",
                app.verifier().getValue());
    }

    private static Map<String, String> refresh(Response tokens) {
        return Map.of(
                "grant_type",
                "refresh_token",
                "refresh_token",
                tokens.expect(200).text("refresh_token"));
    }

    private Response call(App app, Map<String, String> grant, @Nullable DpopKey signer) {
        Http.Request request = app.form(auth, "/oauth/token", grant);
        return (signer == null ? request : request.header("DPoP", signer.proof(ISSUER))).send();
    }
}
