package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.messaging.Client;
import dev.rescind.system.oauth.App;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whom a provider's ID token lets in, and as whom. */
class ProviderClaimsTest {
    private final Stack stack = SharedStack.get();
    private final String email = Credentials.random("staff").email();

    @AutoClose
    private final OidcProvider provider = new OidcProvider(stack);

    @Test
    void requiredClaimsKeepEveryoneElseOutAndWithoutAnAccount() {
        provider.register(Map.of("required_claims", Map.of("hd", "example.org", "team", List.of("red", "blue"))))
                .expect(201);

        for (Map<String, ?> wrong : List.<Map<String, ?>>of(
                Map.of(),
                Map.of("hd", "example.org"),
                Map.of("hd", "example.org.other.example", "team", "red"),
                Map.of("hd", "", "team", "red"),
                Map.of("hd", Map.of("example.org", "example.org"), "team", "red"),
                Map.of("hd", "example.org", "team", "green"),
                Map.of("hd", "example.org", "team", List.of()))) {
            Map<String, Object> claims = new HashMap<>(wrong);
            claims.putAll(Map.of("email", email, "email_verified", true));
            Browser browser = new Browser();
            assertThat(provider.logIn(browser, claims).response().status())
                    .as("%s", wrong)
                    .isEqualTo(403);
            assertThat(browser.held()).allMatch(cookie -> cookie.matches("rescind_(visitor|provider(_\\d)?) .*"));
        }
        assertThat(Administration.call("GET", "/admin/users?email=" + email, Map.of())
                        .json()
                        .path("items"))
                .isEmpty();

        provider.loggedIn(Map.of("hd", "example.org", "team", "blue"));
        provider.loggedIn(Map.of("hd", "example.org", "team", List.of("green", "red")));
        provider.logIn(new Browser(), Map.of("team", "blue")).response().expect(403);
    }

    @Test
    void demandThatCannotBeReadIsRefusedAtRegistration() {
        for (Object wrong : List.of("hd", List.of("hd"), Map.of("hd", List.of()), Map.of("hd", Map.of("a", "b")))) {
            assertThat(provider.register(Map.of("required_claims", wrong))
                            .expect(400)
                            .text("detail"))
                    .contains("required_claims");
        }
    }

    @ParameterizedTest
    @CsvSource({"xms_edov, true, true", "xms_edov, false, false", "email_verified, true, true", "other, true, false"})
    void addressIsKeptOnlyIfTheProviderVouchesForIt(String claim, boolean value, boolean kept) {
        provider.register(Map.of()).expect(201);

        Browser browser = provider.loggedIn(Map.of("email", email, claim, value));

        assertThat(Tokens.claims(browser.accessToken()).path("email").asText()).isEqualTo(kept ? email : "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"groups", "realm_access.roles", "https://example.org/roles"})
    void rolesComeFromTheNamedClaimAndNeverIncludeAdmin(String name) {
        provider.register(Map.of("roles_claim", name)).expect(201);
        List<String> given = List.of("clerk", "admin");

        Browser browser = provider.loggedIn(
                name.startsWith("realm") ? Map.of("realm_access", Map.of("roles", given)) : Map.of(name, given));

        assertThat(Tokens.roles(browser.accessToken())).contains("clerk").doesNotContain("admin");
        browser.send(stack.auth(), "GET", "/admin/users").expect(403);
        browser.open(stack.issuer() + "/console").response().expect(403);
    }

    @Test
    void lostRoleEndsTheEarlierTokensAndAGainedOneDoesNot() throws Exception {
        provider.register(Map.of("roles_claim", "groups")).expect(201);
        Browser first = provider.loggedIn(Map.of("groups", List.of("clerk")));
        Browser second = provider.loggedIn(Map.of("groups", List.of("clerk", "buyer")));
        first.send(stack.auth(), "POST", "/refresh").expect(200);
        String[] earlier = {
            first.accessToken(),
            second.accessToken(),
            App.open(Map.of("first_party", true))
                    .tokens(second)
                    .getAccessToken()
                    .getValue()
        };
        Tokens.assertAccepted(stack, earlier);

        assertThat(provider.logIn(second, Map.of("groups", List.of("buyer"))).text())
                .contains("This device");

        Tokens.awaitRefused(stack, earlier);
        Tokens.assertAccepted(stack, second.accessToken());
        assertThat(Tokens.roles(second.accessToken())).contains("buyer").doesNotContain("clerk");
    }

    @Test
    void roleThatAnAdminGaveOutlastsTheNextLogin() {
        provider.register(Map.of("roles_claim", "groups")).expect(201);
        String user = provider.loggedIn(Map.of("groups", List.of("clerk"))).user();
        Administration.call("PATCH", "/admin/users/" + user, Map.of("roles", List.of("clerk", "auditor")))
                .expect(200);

        assertThat(Tokens.roles(provider.loggedIn(Map.of()).accessToken()))
                .contains("auditor")
                .doesNotContain("clerk");
    }

    @Test
    void chosenUserNameNeverBecomesAnotherCallersPrincipalName() throws Exception {
        provider.register(Map.of()).expect(201);
        App app = App.open(Map.of("first_party", true));
        Client service = Client.register(stack, Map.of("audiences", List.of("api"), "produces", List.of("orders")));

        for (String taken : List.of(Account.signUp(stack).id(), service.id())) {
            Browser browser = provider.loggedIn(Map.of("preferred_username", taken, "upn", taken));
            String login = browser.accessToken();
            browser.send(stack.auth(), "POST", "/refresh").expect(200);

            assertThat(List.of(
                            login,
                            browser.accessToken(),
                            app.tokens(browser).getAccessToken().getValue(),
                            service.tokenFor(login, "api"),
                            service.contextFor(login, "orders")))
                    .extracting(Tokens::principalName)
                    .containsOnly(browser.user());
        }
    }

    @Test
    void tokenWithASecondAudienceMustNameThisClientAsItsParty() {
        provider.register(Map.of()).expect(201);
        List<String> both = List.of(OidcProvider.CLIENT_ID, "other");

        Page refused = provider.logIn(new Browser(), Map.of("aud", both));

        refused.response().expect(400);
        assertThat(refused.text()).contains("azp");
        provider.loggedIn(Map.of("aud", both, "azp", OidcProvider.CLIENT_ID));
        provider.loggedIn(Map.of("aud", List.of(OidcProvider.CLIENT_ID)));
    }

    @Test
    void providerThatAnnouncesIssMustSendIt() {
        provider.announce("authorization_response_iss_parameter_supported", true);
        provider.register(Map.of()).expect(201);
        Browser browser = new Browser();

        for (String missing : List.of("", "&iss=")) {
            Page refused = browser.open(provider.callback(browser, Map.of()) + missing);
            refused.response().expect(400);
            assertThat(refused.text()).containsPattern("\\biss\\b");
        }

        assertThat(browser.open(provider.callback(browser, Map.of()) + "&iss=" + provider.issuer())
                        .text())
                .contains("This device");
    }
}
