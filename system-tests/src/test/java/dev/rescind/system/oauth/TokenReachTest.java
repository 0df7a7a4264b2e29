package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.messaging.Client;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where an app's token is good, who may learn about it, and what the user is told of that. */
class TokenReachTest {
    private static final Map<String, Object> IDENTITY_ONLY = Map.of("identity_only", true);
    private static Idp idp;

    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);
    private final Grants grants = new Grants(account, idp);

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @Test
    void consentToOpenidAloneSaysThatTheTokenWorksAtServices() throws Exception {
        assertThat(promises(App.open(Map.of()))).containsIgnoringCase("services");
    }

    @Test
    void consentToAnIdentityOnlyAppPromisesNoServices() throws Exception {
        assertThat(promises(App.open(IDENTITY_ONLY))).contains("Recognise you").doesNotContainIgnoringCase("services");
    }

    @ParameterizedTest
    @CsvSource({"code, false", "code, true", "refresh, false", "password, false", "saml, false"})
    void identityOnlyTokenIsGoodAtNoServiceAndBuysNoOther(String grant, boolean firstParty) throws Exception {
        App app = App.confidential(Grants.allowingAll(Map.of("identity_only", true, "first_party", firstParty)));
        App other = App.confidential(Grants.allowingAll(Map.of("produces", List.of("orders"))));

        String token = grants.token(app, grant);

        assertThat(Tokens.audiences(token)).containsExactly(stack.issuer() + "/oauth/userinfo");
        assertThat(Tokens.status(stack.orders(0), token)).isEqualTo(401);
        assertThat(stack.auth().http().get("/me").bearer(token).send().status()).isIn(401, 403);
        assertThat(other.introspect(token)).hasToString("{\"active\":false}");
        assertThat(app.introspect(token).path("active").asBoolean()).isTrue();
        for (App trader : List.of(app, other)) {
            Grants.exchange(trader, token).expect(400);
        }
        Grants.exchange(
                        other,
                        token,
                        "audience",
                        "orders",
                        "requested_token_type",
                        Client.CONTEXT,
                        "public_key",
                        Client.PRODUCER_KEY)
                .expect(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "refresh", "password", "saml"})
    void identityOnlyAppCannotNameAnAudience(String grant) throws Exception {
        App app = App.confidential(Grants.allowingAll(IDENTITY_ONLY));

        assertThat(grants.ask(app, grant, "resource", "api").expect(400).text("error"))
                .isEqualTo("invalid_target");
    }

    @ParameterizedTest
    @ValueSource(strings = {"revocation", "logout", "switch"})
    void identityOnlyTokenReadsTheUserUntilItIsRevoked(String way) throws Exception {
        App app = App.confidential(IDENTITY_ONLY);
        Browser browser = App.loggedIn(account);
        String token = app.tokens(browser, "email").getAccessToken().getValue();
        Http.Request userInfo = stack.auth().http().get("/oauth/userinfo").bearer(token);
        assertThat(userInfo.send().expect(200).text("email"))
                .isEqualTo(account.credentials().email());

        Response ending =
                switch (way) {
                    case "revocation" -> app.post("/oauth/revoke", Map.of("token", token));
                    case "logout" -> browser.send(stack.auth(), "POST", "/logout");
                    default -> Administration.call("PATCH", app.adminPath(), Map.of("identity_only", false));
                };

        ending.expect(200);
        userInfo.send().expect(401);
    }

    @Test
    void identityOnlyAppKeepsItsOwnServiceToken() throws Exception {
        Tokens.assertAccepted(
                stack, grants.token(App.confidential(Grants.allowingAll(IDENTITY_ONLY)), "client credentials"));
    }

    @Test
    void clientThatServesAudiencesIsShownOnlyTokensForThem() throws Exception {
        App billing = App.confidential(Map.of("serves", List.of("billing")));
        App unrestricted = App.confidential(Map.of());
        String forApi = account.logIn().accessToken();
        String forBilling =
                Client.register(stack, Map.of("audiences", List.of("billing"))).tokenFor(forApi, "billing");

        assertThat(billing.introspect(forBilling).path("sub").asText()).isEqualTo(account.id());
        assertThat(billing.introspect(forApi)).hasToString("{\"active\":false}");
        assertThat(unrestricted.introspect(forApi).path("active").asBoolean()).isTrue();
        assertThat(unrestricted.introspect(forBilling).path("active").asBoolean())
                .isTrue();
    }

    @Test
    void consoleMakesANewClientIdentityOnly() {
        String id = "made-" + UUID.randomUUID();
        Page form = new Browser()
                .open(stack.issuer() + "/console/clients")
                .logIn(stack.admin())
                .press("Add", Map.of("id", id));

        assertThat(form.html().select("input[name=identity_only][checked]")).hasSize(1);
        form.press("Save", Map.of("serves", "billing")).response().expect(200);

        JsonNode saved =
                Administration.call("GET", "/admin/clients/" + id, Map.of()).json();
        assertThat(saved.path("identity_only").asBoolean()).isTrue();
        assertThat(saved.path("serves")).hasToString("[\"billing\"]");
    }

    @Test
    void consoleSavesAnOlderClientAsItWas() throws Exception {
        App app = App.confidential(Map.of("serves", List.of("billing")));
        OIDCTokens tokens = app.tokens(App.loggedIn(account));

        new Browser()
                .open(stack.issuer() + "/console/clients/" + app.id())
                .logIn(stack.admin())
                .press("Save")
                .response()
                .expect(200);

        Tokens.assertAccepted(stack, app.refresh(tokens).expect(200).text("access_token"));
        assertThat(Administration.call("GET", app.adminPath(), Map.of()).json().path("serves"))
                .hasToString("[\"billing\"]");
    }

    @ParameterizedTest
    @CsvSource({"code, true", "code, false", "password, false", "saml, false", "saml, true"})
    void exchangedTokensAndContextsSayWhetherAThirdPartyBeganTheChain(String grant, boolean firstParty)
            throws Exception {
        String token = grants.token(App.confidential(Grants.allowingAll(Map.of("first_party", firstParty))), grant);
        Client service = Client.register(
                stack,
                Map.of("audiences", List.of("api"), "produces", List.of("orders"), "consumes", List.of("orders")));

        String exchanged = service.tokenFor(token, "api");
        String context = service.contextFor(exchanged, "orders");

        assertThat(List.of(exchanged, context, service.tokenFor(context, "api")))
                .extracting(derived ->
                        Tokens.claims(derived).path("for_third_party").toString())
                .containsOnly(String.valueOf(!firstParty));
    }

    private String promises(App app) throws Exception {
        return App.loggedIn(account)
                .open(app.request().build().toURI())
                .html()
                .select(".ticks")
                .text();
    }
}
