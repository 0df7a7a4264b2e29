package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Inbox;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.messaging.Client;
import dev.rescind.system.oauth.App;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a change to a provider's record does to those who came in through it. */
class ProviderEndingsTest {
    private final Stack stack = SharedStack.get();

    @AutoClose
    private final OidcProvider provider = OidcProvider.registered(stack, Map.of());

    @ParameterizedTest
    @ValueSource(strings = {"deletion", "new required claim", "fewer allowed values", "other roles claim"})
    void endingReachesSessionsGrantsCodesAndExchangedTokens(String way) throws Exception {
        switch (way) {
            case "fewer allowed values" -> change("required_claims", Map.of("hd", List.of("a.example", "b.example")));
            case "other roles claim" -> change("roles_claim", "groups");
            default -> change("name", provider.id());
        }
        Browser browser = provider.loggedIn(Map.of("hd", "b.example", "groups", List.of("clerk")));
        String user = browser.user();
        App app = App.confidential(Map.of("first_party", true));
        OIDCTokens grant = app.tokens(browser);
        AuthorizationCode unused = app.code(browser);
        Client service = Client.register(stack, Map.of("audiences", List.of("api")));
        String[] tokens = {
            browser.accessToken(), grant.getAccessToken().getValue(), service.tokenFor(browser.accessToken(), "api")
        };
        Tokens.assertAccepted(stack, tokens);

        JsonNode report =
                switch (way) {
                    case "deletion" -> delete(provider.adminPath());
                    case "other roles claim" -> change("roles_claim", "roles").path("revocation");
                    default ->
                        change("required_claims", Map.of("hd", "a.example")).path("revocation");
                };

        Tokens.awaitRefused(stack, tokens);
        assertThat(report.path("state").asText()).isEqualTo("published");
        assertThat(App.error(app.redeem(unused))).isEqualTo("invalid_grant");
        assertThat(App.error(browser.copy()
                        .open(app.request().prompt(Prompt.Type.NONE).build().toURI())))
                .isEqualTo("login_required");
        assertThat(browser.copy().open(stack.issuer() + "/account").heading()).isEqualTo("Log in");
        browser.send(stack.auth(), "POST", "/refresh").expect(401);
        app.refresh(grant).expect(400);
        assertThat(Administration.sessionsOf(user)).isEmpty();
    }

    @Test
    void deletionUnlistsTheSessionsAndPushesTheGrantsLogout() throws Exception {
        try (Inbox inbox = new Inbox()) {
            Browser browser = provider.loggedIn(Map.of());
            OIDCTokens grant = App.confidential(Map.of("backchannel_logout_uri", inbox.url()))
                    .tokens(browser);

            delete(provider.adminPath());

            await().until(() -> Administration.sessionsOf(browser.user()).isEmpty());
            inbox.awaitLogoutOf(grant.getAccessToken().getValue());
        }
    }

    @Test
    void deletionSparesOtherProvidersAndRegisteringAgainRevivesNothing() throws Exception {
        try (OidcProvider other = OidcProvider.registered(stack, Map.of())) {
            App app = App.confidential(Map.of());
            Browser before = provider.loggedIn(Map.of());
            OIDCTokens grant = app.tokens(before);
            Browser bystander = other.loggedIn(Map.of("sub", provider.id()));

            delete(provider.adminPath());
            provider.register(Map.of()).expect(201);
            Browser after = provider.loggedIn(Map.of());

            Tokens.awaitRefused(stack, before.accessToken());
            before.send(stack.auth(), "POST", "/refresh").expect(401);
            app.refresh(grant).expect(400);
            Tokens.assertAccepted(
                    stack,
                    after.accessToken(),
                    bystander.accessToken(),
                    app.tokens(after).getAccessToken().getValue());
        }
    }

    @Test
    void browserThatWasLoggedInBeforeATighteningLogsInAgain() {
        Browser browser = provider.loggedIn(Map.of("hd", "a.example"));
        String before = browser.accessToken();

        change("required_claims", Map.of("hd", "a.example"));

        assertThat(provider.logIn(browser, Map.of("hd", "a.example")).text()).contains("This device");
        Tokens.awaitRefused(stack, before);
        Tokens.assertAccepted(stack, browser.accessToken());
    }

    @Test
    void changeThatTakesNothingAwayEndsNothing() {
        change("required_claims", Map.of("hd", "a.example"));
        Browser browser = provider.loggedIn(Map.of("hd", "a.example"));

        assertThat(List.of(
                        change("name", "Renamed"),
                        change("client_secret", "rotated"),
                        change("required_claims", Map.of("hd", "a.example")),
                        change("required_claims", Map.of("hd", List.of("b.example", "a.example"))),
                        change("required_claims", Map.of()),
                        change("roles_claim", "groups")))
                .noneMatch(answer -> answer.has("revocation"));

        browser.send(stack.auth(), "POST", "/refresh").expect(200);
        Tokens.assertAccepted(stack, browser.accessToken());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sub", "sid"})
    void providersLogoutReachesALoginThatIsUnderWay(String named) {
        // The first login has the auth-service fetch the keys, which the provider cannot serve while it redeems.
        String user = provider.loggedIn(Map.of()).user();
        Map<String, ?> logout = named.equals("sub")
                ? Map.of("events", OidcProvider.LOGOUT_EVENT)
                : Map.of("events", OidcProvider.LOGOUT_EVENT, "sub", "", "sid", "leaving");
        provider.whileRedeeming(() -> provider.logOut(logout).expect(200));

        provider.logIn(new Browser(), Map.of("sid", "leaving")).response().expect(403);

        assertThat(Administration.sessionsOf(user)).hasSize(named.equals("sub") ? 0 : 1);
        provider.whileRedeeming(() -> {});
        Tokens.assertAccepted(stack, provider.loggedIn(Map.of("sid", "next")).accessToken());
    }

    @Test
    void samlProviderThatIsRegisteredAgainTakesNoAssertionFromBeforeItsDeletion(@TempDir Path folder) {
        Idp idp = Idp.in(folder).registered();
        String unused = idp.sign(idp.draft("caller", stack.issuer() + "/oauth/token"));

        delete(idp.adminPath());
        idp.registered();

        assertThat(Idp.trade(stack, unused).expect(400).text("code")).isEqualTo("assertion_revoked");
        Idp.trade(stack, idp.sign(idp.draft("caller", stack.issuer() + "/oauth/token")))
                .expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"deletion", "new required claim", "other roles attribute"})
    void samlProvidersSessionsEndWithItOrItsRules(String way, @TempDir Path folder) {
        Idp idp = Idp.in(folder).registered();
        Administration.call("PATCH", idp.adminPath(), Map.of("roles_attribute", "role"))
                .expect(200);
        String xml = idp.sign(idp.draft("caller", stack.issuer() + "/oauth/token"));
        String token = Idp.trade(stack, xml).expect(200).text("access_token");

        if (way.equals("deletion")) {
            delete(idp.adminPath());
        } else {
            Map<String, ?> edit = way.equals("new required claim")
                    ? Map.of("required_claims", Map.of("uid", "u-7"))
                    : Map.of("roles_attribute", "");
            Administration.call("PATCH", idp.adminPath(), edit).expect(200);
        }

        Tokens.awaitRefused(stack, token);
        Idp.trade(stack, xml).expect(400);
        await().until(() -> Administration.sessionsOf(
                        Tokens.claims(token).path("sub").asText())
                .isEmpty());
    }

    private JsonNode change(String member, Object value) {
        return Administration.call("PATCH", provider.adminPath(), Map.of(member, value))
                .expect(200)
                .json();
    }

    private static JsonNode delete(String path) {
        return Administration.call("DELETE", path, Map.of()).expect(200).json();
    }
}
