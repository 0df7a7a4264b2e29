package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Page;
import dev.rescind.system.Program;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What client libraries and browsers send when nobody has tuned them for Rescind. */
class StockRequestsTest {

    private static final Stack STACK = SharedStack.get();

    private final Account account = Account.signUp(STACK);
    private final Browser browser = App.loggedIn(account);
    private final Http auth = account.auth();

    @Test
    void pkceIsDemandedOnlyOfAPublicClientOrByTheRecord() throws Exception {
        App app = App.confidential(Map.of("first_party", true));
        String code = App.success(browser.open(withoutPkce(app)))
                .getAuthorizationCode()
                .getValue();
        String callback = App.CALLBACK.toString();

        // RFC 9700 section 4.8.2: an attacker has stripped the challenge from the request.
        Response downgraded = app.token(
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                callback,
                "code_verifier",
                app.verifier().getValue());
        assertThat(downgraded.expect(400).text("error_description")).contains("code_verifier");
        app.token("authorization_code", "code", code, "redirect_uri", callback).expect(200);

        for (App strict : List.of(App.open(Map.of()), App.confidential(Map.of("require_pkce", true)))) {
            Page refused = browser.open(withoutPkce(strict));
            assertThat(App.error(refused)).isEqualTo("invalid_request");
            assertThat(refused.url().getQuery()).contains("code_challenge");
        }
    }

    @Test
    void standardScopesThatTheClientLacksAreLeftOutInEveryGrant() throws Exception {
        App app = App.confidential(
                Map.of("grants", List.of("authorization_code", "refresh_token", "password", "client_credentials")));
        String asked = "openid profile email offline_access";
        OIDCTokens byCode = app.tokens(browser, asked.split(" "));
        Credentials user = account.credentials();

        assertThat(byCode.getAccessToken().getScope().toStringList())
                .contains("openid", "email")
                .doesNotContain("profile");
        for (Response answer : List.of(
                app.token(
                        "refresh_token",
                        "refresh_token",
                        byCode.getRefreshToken().getValue(),
                        "scope",
                        asked),
                app.token("password", "username", user.email(), "password", user.password(), "scope", asked),
                app.token("client_credentials", "scope", asked))) {
            assertThat(answer.expect(200).text("scope")).contains("email").doesNotContain("profile");
        }
        assertThat(app.token("client_credentials", "scope", "email albums")
                        .expect(400)
                        .text("error_description"))
                .contains("albums");
        assertThat(browser.open(app.request("albums").build().toURI()).url().getQuery())
                .contains("invalid_scope", "albums");
        assertThat(app.token("client_credentials", "resource", "https://x.example/y")
                        .expect(400)
                        .text("error_description"))
                .contains("https://x.example/y");
    }

    @Test
    void codesAnswerSaysSoIfEveryScopeWasLeftOut() throws Exception {
        App app = App.confidential(Map.of("first_party", true));
        Page back = browser.open(withoutPkce(app).toString().replace("scope=openid", "scope=profile+phone"));

        Response answer = app.token(
                "authorization_code",
                "code",
                App.success(back).getAuthorizationCode().getValue(),
                "redirect_uri",
                App.CALLBACK.toString());

        assertThat(answer.json().path("scope")).hasToString("\"\"");
    }

    @Test
    void loginLeadsBackToAPageWithAnyQuery() {
        Page login = new Browser().open(STACK.issuer() + "/account?from=a@b.org,c:d");

        assertThat(login.logIn(account.credentials()).url()).hasQuery("from=a@b.org,c:d");
        assertThat(Program.rawGet(STACK.auth().port(), "?a=b")).contains(" 400 ", "no path");
    }

    @Test
    void adminCanVouchForAnAddress() throws Exception {
        App app = App.confidential(Map.of());
        OIDCTokens tokens = app.tokens(browser, "email");
        assertThat(Tokens.claims(tokens.getIDTokenString()).path("email_verified"))
                .hasToString("false");

        Administration.call("PATCH", "/admin/users/" + account.id(), Map.of("email_verified", true))
                .expect(200);

        assertThat(Tokens.claims(app.refresh(tokens).text("id_token")).path("email_verified"))
                .hasToString("true");
        assertThat(auth.get("/oauth/userinfo")
                        .bearer(tokens.getAccessToken().getValue())
                        .send()
                        .json()
                        .path("email_verified"))
                .hasToString("true");
    }

    @Test
    void formPostCarriesACodeOrAnErrorAsText() throws Exception {
        App app = App.confidential(Map.of("first_party", true));
        String request = app.request().build().toURI().toString().replaceFirst("state=[^&]*", "state=%22%3E%3Cb%3E")
                + "&response_mode=form_post";

        for (Page page : List.of(browser.open(request), new Browser().open(request + "&prompt=none"))) {
            assertThat(page.html().expectFirst("form[method=post]").attr("action"))
                    .isEqualTo(App.CALLBACK.toString());
            assertThat(page.html().expectFirst("input[name=state]").val()).isEqualTo("\"><b>");
            assertThat(page.html().select("input[name=code], input[name=error]"))
                    .hasSize(1);
        }
        assertThat(browser.open(request.replace("state=", "state=" + "s".repeat(3000)))
                        .html()
                        .expectFirst("input[name=error]")
                        .val())
                .isEqualTo("invalid_request");
    }

    @Test
    void loginHintFillsInTheAddress() throws Exception {
        Page login = new Browser()
                .open(App.open(Map.of())
                        .request()
                        .loginHint("\"zoë\"@example.org")
                        .build()
                        .toURI());

        assertThat(login.html().expectFirst("input[name=email]").val()).isEqualTo("\"zoë\"@example.org");
    }

    @Test
    void clientAssertionMayUsePs256() throws Exception {
        App app = App.open(Map.of("grants", List.of("client_credentials")));
        RSAKey key = new RSAKeyGenerator(2048).generate();
        Administration.create(
                app.adminPath() + "/keys",
                Map.of("public_key", key.toPublicJWK().toJSONObject()));
        PrivateKeyJWT proof = new PrivateKeyJWT(
                app.id(), app.provider().getTokenEndpointURI(), JWSAlgorithm.PS256, key.toPrivateKey(), null, null);

        app.token(
                        "client_credentials",
                        "client_assertion_type",
                        PrivateKeyJWT.CLIENT_ASSERTION_TYPE,
                        "client_assertion",
                        proof.getClientAssertion().serialize())
                .expect(200);
    }

    @Test
    void hintOfARevokedGrantStillLogsOutItsOwnBrowserAlone() throws Exception {
        App app = App.open(Map.of("post_logout_redirect_uris", List.of("https://app.example/bye")));
        OIDCTokens tokens = app.tokens(browser);
        app.post("/oauth/revoke", Map.of("token", tokens.getRefreshToken().getValue()))
                .expect(200);
        String logout = STACK.issuer() + "/oauth/logout?post_logout_redirect_uri=https://app.example/bye&id_token_hint="
                + tokens.getIDTokenString();

        assertThat(App.loggedIn(account).open(logout).heading()).isEqualTo("Log out?");
        assertThat(browser.open(logout).url()).hasToString("https://app.example/bye");
        assertThat(browser.open(STACK.issuer() + "/account").heading()).isEqualTo("Log in");
    }

    @Test
    void twoLoginTabsBothGoOnToTheirApps() throws Exception {
        Browser fresh = new Browser();
        List<Page> tabs = new ArrayList<>();
        for (int tab = 0; tab < 3; tab++) {
            tabs.add(fresh.open(
                    App.open(Map.of("first_party", true)).request().build().toURI()));
        }

        App.success(tabs.get(0).logIn(account.credentials()));
        App.success(tabs.get(1).logIn(account.credentials()));
        App.success(fresh.open(tabs.get(2).url()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/.well-known/openid-configuration",
                "/.well-known/jwks.json",
                "/oauth/token",
                "/oauth/userinfo",
                "/oauth/revoke"
            })
    void preflightAllowsTheHeadersThatLibrariesAdd(String path) {
        Response answer = auth.request("OPTIONS", path)
                .header("Origin", "https://any.example")
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "dpop,traceparent,x-requested-with")
                .send()
                .expect(204);

        assertThat(answer.header("Access-Control-Allow-Headers")).hasValue("dpop,traceparent,x-requested-with");
        assertThat(answer.header("Access-Control-Allow-Credentials")).isEmpty();
    }

    @Test
    void queryMayHoldWhatBrowsersLeaveBare() throws Exception {
        App app = App.confidential(Map.of("first_party", true));
        String query = withoutPkce(app).getRawQuery().replaceFirst("state=[^&]*", "state={a|b}^100%");

        String answer = Program.rawGet(
                STACK.auth().port(),
                "/oauth/authorize?" + query,
                "Cookie: rescind_login=" + browser.value("rescind_login /oauth/authorize"));

        assertThat(answer).contains("code=", "state=%7Ba%7Cb%7D%5E100%25");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"vscode://example.plugin/cb", "myapp://cb", "com.example.app:/cb", "https://my_app.example/cb"})
    void appIsSentBackToItsOwnScheme(String uri) throws Exception {
        App app = App.open(Map.of("first_party", true, "redirect_uris", List.of(uri)));

        Page back = browser.open(
                app.request().redirectionURI(URI.create(uri)).build().toURI());

        assertThat(back.url().toString()).startsWith(uri + "?code=");
    }

    @Test
    void everyRecordSaysWhenItHappened() {
        Instant before = Instant.now().minusSeconds(2);
        Login login = account.logIn();
        auth.post("/logout").bearer(login.accessToken()).send().expect(200);

        for (Topic topic : List.of(Topic.revocations(STACK), Topic.identityEvents(STACK))) {
            Map<String, String> headers = topic.awaitOne(
                            message -> message.value().contains(login.sessionId()))
                    .headers();
            assertThat(Instant.parse(headers.get("ce_time"))).isBetween(before, Instant.now());
        }
    }

    private static URI withoutPkce(App app) {
        return URI.create(app.request().build().toURI().toString().replaceAll("code_challenge[^&]*&?", ""));
    }
}
