package dev.rescind.system.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.oauth.App;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasicPlanTest {

    private static final String USERINFO = "/oauth/userinfo";

    private final RelyingParty party = new RelyingParty(Map.of());
    private final Account account = party.account();
    private final Http auth = account.auth();

    BasicPlanTest() throws Exception {}

    @Test
    void codeGivesASignedIdTokenAndAnAccessToken() throws Exception {
        String code =
                party.answer(party.authorize().logIn(account.credentials())).get("code");
        String secret = party.app().id() + ":" + party.app().secret().getValue();

        Response tokens = auth.post("/oauth/token")
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(secret.getBytes(UTF_8)))
                .form(Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", RelyingParty.CALLBACK))
                .send();

        assertThat(party.idToken(tokens).path("nonce").asText()).isEqualTo(RelyingParty.NONCE);
        assertThat(Tokens.header(tokens.text("id_token")).path("kid").asText()).isNotEmpty();
        assertThat(code).hasSizeGreaterThan(22);
        assertThat(tokens.text("token_type")).isEqualTo("Bearer");
        assertThat(tokens.json().path("expires_in").asInt()).isPositive();
        assertThat(tokens.header("Cache-Control").orElse("")).contains("no-store");
        assertThat(tokens.header("Content-Type").orElse("")).startsWith("application/json");
    }

    @Test
    void nonceMayBeLeftOut() throws Exception {
        assertThat(party.idToken(party.logIn("nonce", "")).has("nonce")).isFalse();
    }

    @Test
    void missingResponseTypeIsSentBack() {
        assertThat(party.answer(party.authorize("response_type", ""))).containsEntry("error", "invalid_request");
    }

    @Test
    void userinfoTakesTheTokenInEachWay() {
        String token = party.logIn().text("access_token");

        for (Http.Request request : List.of(
                auth.get(USERINFO).bearer(token),
                auth.post(USERINFO).bearer(token),
                auth.post(USERINFO).form(Map.of("access_token", token)))) {
            Response info = request.send().expect(200);
            assertThat(info.text("sub")).isEqualTo(account.id());
            assertThat(info.header("Content-Type").orElse("")).startsWith("application/json");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "openid profile, name",
        "openid email, email email_verified",
        "openid address, address",
        "openid phone, phone_number",
        "phone address email profile openid, name email email_verified address phone_number"
    })
    void scopeGivesItsClaimsAndNoOthers(String scope, String claims) throws Exception {
        RelyingParty third = new RelyingParty(Map.of("first_party", false));
        Map<String, Object> profile =
                Map.of("name", "Zoë", "address", Map.of("country", "IS"), "phone_number", "+354 555 0100", "salary", 1);
        Administration.call("PATCH", "/admin/users/" + third.account().id(), Map.of("claims", profile))
                .expect(200);

        Response tokens = third.redeem(third.authorize("scope", scope)
                .logIn(third.account().credentials())
                .press("Allow"));

        JsonNode info = auth.get(USERINFO)
                .bearer(tokens.text("access_token"))
                .send()
                .expect(200)
                .json();
        assertThat(info.fieldNames()).toIterable().containsExactlyInAnyOrder(("sub " + claims).split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            display        | page
            display        | popup
            ui_locales     | se
            claims_locales | se
            acr_values     | 1 2
            login_hint     | someone@example.org
            extra          | foobar
            claims         | {"userinfo":{"name":{"essential":true}}}
            """)
    void optionalParameterDoesNoHarm(String name, String value) throws Exception {
        assertThat(party.idToken(party.logIn(name, value)).has("auth_time")).isTrue();
    }

    @Test
    void promptNoneShowsNoPage() throws Exception {
        assertThat(party.isLoggedIn()).isFalse();
        Response first = party.logIn();

        for (String hint : List.of("", first.text("id_token"))) {
            Response again = party.redeem(party.authorize("prompt", "none", "id_token_hint", hint));
            assertThat(authTime(again)).isEqualTo(authTime(first));
        }
    }

    @ParameterizedTest
    @CsvSource({"prompt, login", "max_age, 1"})
    void userIsAskedAgain(String name, String value) throws Exception {
        long first = authTime(party.logIn());
        Wait.until(Duration.ofSeconds(5), () -> Instant.now().getEpochSecond() > first + 1);

        assertThat(authTime(party.logIn(name, value))).isGreaterThan(first);
    }

    @Test
    void recentLoginSatisfiesMaxAge() throws Exception {
        long first = authTime(party.logIn("max_age", "15000"));

        assertThat(authTime(party.redeem(party.authorize("max_age", "10000")))).isEqualTo(first);
    }

    /** The plan also waits 30 seconds before the second use. A code has no grace period, so that changes nothing. */
    @Test
    void secondUseOfACodeFailsAndRevokesTheFirst() {
        Page callback = party.authorize().logIn(account.credentials());
        String token = party.redeem(callback).expect(200).text("access_token");

        assertThat(party.redeem(callback).expect(400).text("error")).isEqualTo("invalid_grant");

        auth.get(USERINFO).bearer(token).send().expect(401);
    }

    @Test
    void unregisteredRedirectUriIsShownAndNotFollowed() {
        Page page = party.authorize("redirect_uri", RelyingParty.CALLBACK + "/other");

        page.response().expect(400);
        assertThat(page.text()).contains("redirect_uri", RelyingParty.CALLBACK + "/other");
    }

    @Test
    void requestMayBePosted() {
        Response posted = party.browser()
                .send(auth.post("/oauth/authorize")
                        .header("Origin", "https://app.example")
                        .form(party.request()));

        Page login = party.browser()
                .open(URI.create(SharedStack.get().issuer())
                        .resolve(posted.header("Location").orElseThrow()));

        party.redeem(login.logIn(account.credentials())).expect(200);
    }

    @Test
    void requestObjectsAreRefusedByName() {
        String object = new PlainJWT(new JWTClaimsSet.Builder()
                        .claim("redirect_uri", RelyingParty.CALLBACK)
                        .build())
                .serialize();

        assertThat(party.answer(party.authorize("request", object))).containsEntry("error", "request_not_supported");
        assertThat(party.answer(party.authorize("request_uri", "https://app.example/request")))
                .containsEntry("error", "request_uri_not_supported");
        party.authorize("request", object, "redirect_uri", RelyingParty.CALLBACK + "_invalid")
                .response()
                .expect(400);
    }

    @Test
    void refreshGivesAnIdTokenOfTheSameLoginToTheSameClientOnly() throws Exception {
        Response first = party.logIn("scope", "openid offline_access");
        String token = first.text("refresh_token");

        Response stranger = new RelyingParty(Map.of()).app().token("refresh_token", "refresh_token", token);
        Response second = party.app().token("refresh_token", "refresh_token", token);

        assertThat(stranger.expect(400).text("error")).isEqualTo("invalid_grant");
        assertThat(second.text("access_token")).isNotEqualTo(first.text("access_token"));
        for (String claim : List.of("iss", "sub", "aud", "auth_time", "sid")) {
            assertThat(party.idToken(second).get(claim))
                    .as(claim)
                    .isNotNull()
                    .isEqualTo(party.idToken(first).get(claim));
        }
        auth.get(USERINFO).bearer(second.text("access_token")).send().expect(200);
    }

    @Test
    void pkceMayBeUsed() {
        App app = party.app();
        String challenge =
                CodeChallenge.compute(CodeChallengeMethod.S256, app.verifier()).getValue();
        Page callback = party.authorize("code_challenge", challenge, "code_challenge_method", "S256")
                .logIn(account.credentials());

        party.redeem(callback).expect(400);
        app.token(
                        "authorization_code",
                        "code",
                        party.answer(callback).get("code"),
                        "redirect_uri",
                        RelyingParty.CALLBACK,
                        "code_verifier",
                        app.verifier().getValue())
                .expect(200);
    }

    private long authTime(Response tokens) throws Exception {
        return party.idToken(tokens).required("auth_time").asLong();
    }
}
