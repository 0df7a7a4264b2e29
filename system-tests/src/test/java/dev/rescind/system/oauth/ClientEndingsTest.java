package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Inbox;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.messaging.Client;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a change to a client, or the loss of one of its keys, does to its users' tokens. */
class ClientEndingsTest {
    private static Idp idp;

    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);
    private final Grants grants = new Grants(account, idp);

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "refresh", "password", "saml", "presented saml", "exchange", "client credentials"})
    void tokenDiesWithTheKeyThatGotItAndWithNoOther(String grant) throws Exception {
        App kept = App.confidential(Grants.allowingAll(Map.of()));
        Response key = addKey(kept);
        String doomed = grants.token(kept.withKey(key.text("key")), grant);
        String derived =
                Client.register(stack, Map.of("audiences", List.of("api"))).tokenFor(doomed, "api");
        String spared = grants.token(kept, grant);
        Tokens.assertAccepted(stack, doomed, derived);

        deleteKey(kept, key);

        Tokens.awaitRefused(stack, doomed, derived);
        assertThat(kept.introspect(doomed).path("active").asBoolean()).isFalse();
        Tokens.assertAccepted(stack, spared, grants.token(kept, grant));
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "password"})
    void grantRefreshesWithAnotherKey(String grant) throws Exception {
        App kept = App.confidential(Grants.allowingAll(Map.of()));
        Response key = addKey(kept);
        App leaked = kept.withKey(key.text("key"));
        Response first = grants.ask(leaked, grant).expect(200);

        deleteKey(kept, key);

        Tokens.awaitRefused(stack, first.text("access_token"));
        Grants.refresh(leaked, first).expect(401);
        Tokens.assertAccepted(stack, Grants.refresh(kept, first).expect(200).text("access_token"));
    }

    @Test
    void tokenDiesWithThePublicKeyOfTheAssertionThatGotIt() throws Exception {
        App app = App.confidential(Map.of());
        ECKey pair = new ECKeyGenerator(Curve.P_256).generate();
        Response key = Administration.create(
                app.adminPath() + "/keys",
                Map.of("public_key", pair.toPublicJWK().toJSONObject()));
        String assertion = new PrivateKeyJWT(
                        app.id(),
                        app.provider().getTokenEndpointURI(),
                        JWSAlgorithm.ES256,
                        pair.toPrivateKey(),
                        null,
                        null)
                .getClientAssertion()
                .serialize();
        String token = Grants.redeem(
                        new App(app.id(), null, app.provider(), app.verifier()),
                        app.code(App.loggedIn(account)),
                        "client_assertion_type",
                        PrivateKeyJWT.CLIENT_ASSERTION_TYPE,
                        "client_assertion",
                        assertion)
                .expect(200)
                .text("access_token");

        deleteKey(app, key);

        Tokens.awaitRefused(stack, token);
    }

    @ParameterizedTest
    @ValueSource(strings = {"disabled", "deleted", "scopes", "grants", "first_party", "identity_only"})
    void endingUnlistsTheGrantsAndPushesTheirLogouts(String way) throws Exception {
        try (Inbox inbox = new Inbox()) {
            App app = App.confidential(Grants.allowingAll(
                    Map.of("backchannel_logout_uri", inbox.url(), "first_party", way.equals("first_party"))));
            Browser browser = App.loggedIn(account);
            String bystander = App.open(Map.of("name", "Bystander"))
                    .tokens(browser)
                    .getAccessToken()
                    .getValue();
            String byCode = app.tokens(browser).getAccessToken().getValue();
            String byPassword = new Grants(Account.signUp(stack), idp).token(app, "password");

            end(app, way).expect(200);

            Tokens.awaitRefused(stack, byCode, byPassword);
            for (String token : List.of(byCode, byPassword)) {
                JsonNode claims = Tokens.claims(token);
                await().untilAsserted(() -> assertThat(
                                Administration.sessionsOf(claims.path("sub").asText()))
                        .doesNotContain(claims.path("sid").asText()));
                inbox.awaitLogoutOf(token);
            }
            assertThat(browser.open(stack.issuer() + "/account").text())
                    .contains("Bystander")
                    .doesNotContain("Photo album", app.id().getValue());
            Tokens.assertAccepted(stack, browser.accessToken(), bystander);
        }
    }

    @Test
    void grantMadeAfterTheClientIsEnabledAgainStaysWhileTheOldOneIsEnded() throws Exception {
        try (Inbox inbox = new Inbox()) {
            App app = App.confidential(Map.of("backchannel_logout_uri", inbox.url()));
            Browser browser = App.loggedIn(account);
            OIDCTokens before = app.tokens(browser);

            change(app, "disabled", true).expect(200);
            change(app, "disabled", false).expect(200);
            OIDCTokens after = app.tokens(browser);

            inbox.awaitLogoutOf(before.getAccessToken().getValue());
            Tokens.assertAccepted(stack, app.refresh(after).expect(200).text("access_token"));
        }
    }

    @Test
    void addedRightEndsNothing() throws Exception {
        App app = App.confidential(Map.of());
        OIDCTokens tokens = app.tokens(App.loggedIn(account));

        assertThat(change(app, "scopes", List.of("email", "photos", "albums"))
                        .expect(200)
                        .json()
                        .has("revocation"))
                .isFalse();

        app.refresh(tokens).expect(200);
    }

    private static Response end(App app, String way) {
        return switch (way) {
            case "deleted" -> Administration.call("DELETE", app.adminPath(), Map.of());
            case "scopes" -> change(app, way, List.of("email"));
            case "grants" -> change(app, way, List.of("authorization_code"));
            default -> change(app, way, !way.equals("first_party"));
        };
    }

    private static Response change(App app, String member, Object value) {
        return Administration.call("PATCH", app.adminPath(), Map.of(member, value));
    }

    private static Response addKey(App app) {
        return Administration.create(app.adminPath() + "/keys", Map.of());
    }

    private static void deleteKey(App app, Response key) {
        Administration.call("DELETE", app.adminPath() + "/keys/" + key.text("id"), Map.of())
                .expect(200);
    }
}
