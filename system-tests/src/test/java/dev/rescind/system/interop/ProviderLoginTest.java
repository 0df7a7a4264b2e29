package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProviderLoginTest {
    private static final Map<String, Object> LOGOUT = OidcProvider.LOGOUT_EVENT;
    private final Stack stack = SharedStack.get();
    private final OidcProvider provider = new OidcProvider(stack);
    private final String id = provider.id();
    private final Browser browser = new Browser();

    @BeforeEach
    void register() {
        assertThat(provider.register(Map.of()).expect(201).body()).doesNotContain(OidcProvider.CLIENT_SECRET, "sealed");
    }

    @AfterEach
    void stop() {
        provider.close();
    }

    @Test
    void accountFollowsTheSubjectAndNeverTheAddress() {
        Account local = Account.signUp(stack);
        Map<String, Object> address = Map.of("email", local.credentials().email(), "email_verified", true);
        String first = subject(browser, address);
        assertThat(first).isNotEqualTo(local.id());
        assertThat(subject(
                        new Browser(),
                        Map.of("sub", "other", "email", local.credentials().email(), "email_verified", true)))
                .isNotIn(first, local.id());
        assertThat(subject(browser, Map.of("email", "unverified@example.org"))).isEqualTo(first);
        assertThat(Administration.call("GET", "/admin/users/" + first, Map.of()).text("email"))
                .isEmpty();
        Administration.call("PATCH", "/admin/users/" + first, Map.of("password", "long enough"))
                .expect(400);
        Administration.call("DELETE", "/admin/users/" + first, Map.of()).expect(200);
        assertThat(Tokens.claims(local.logIn().accessToken()).path("sub").asText())
                .isEqualTo(local.id());
    }

    @Test
    void idTokenMustBeForThisLoginAndClient() {
        for (Map<String, Object> wrong : List.<Map<String, Object>>of(
                Map.of("nonce", "other"),
                Map.of("aud", "other"),
                Map.of("azp", "other"),
                Map.of("iss", "https://other.example"),
                Map.of("exp", 1),
                Map.of("sub", ""))) {
            assertThat(browser.open(provider.callback(browser, wrong))
                            .response()
                            .status())
                    .as("%s", wrong)
                    .isEqualTo(400);
        }
        new Browser().open(provider.callback(browser, Map.of())).response().expect(400);

        browser.open(provider.callback(browser, Map.of()) + "&iss=other")
                .response()
                .expect(400);
        provider.signWithUnpublishedKey();
        browser.open(provider.callback(browser, Map.of())).response().expect(400);
        assertThat(browser.held()).noneMatch(cookie -> cookie.startsWith("rescind_access"));
    }

    @Test
    void eightTabsEachFinishTheirOwnLoginOnce() {
        List<String> callbacks = Stream.generate(() -> provider.callback(browser, Map.of()))
                .limit(8)
                .toList();

        for (String callback : callbacks) {
            assertThat(browser.open(callback).text()).contains("This device");
            browser.open(callback).response().expect(400);
        }
    }

    @Test
    void logoutTokenEndsTheNamedSessionOrAllOfTheSubjects() {
        Browser second = new Browser();
        subject(browser, Map.of("sid", "one"));
        subject(second, Map.of("sid", "two"));
        assertThat(logOut(Map.of("sid", "one"))).isEqualTo(400);
        assertThat(logOut(Map.of("sid", "one", "events", LOGOUT, "nonce", "n"))).isEqualTo(400);
        assertThat(logOut(Map.of("events", LOGOUT, "iat", Instant.now().getEpochSecond() - 20)))
                .isEqualTo(200);
        stack.auth().http().get("/me").bearer(browser.accessToken()).send().expect(200);

        assertThat(logOut(Map.of("sub", "", "sid", "one", "events", LOGOUT))).isEqualTo(200);
        Tokens.awaitRefused(stack, browser.accessToken());
        Tokens.assertAccepted(stack, second.accessToken());
        assertThat(logOut(Map.of("events", LOGOUT))).isEqualTo(200);
        Tokens.awaitRefused(stack, second.accessToken());
    }

    @Test
    void logoutTokenReachesAGrantWhoseLoginHasExpired() {
        subject(browser, Map.of("sid", "one"));
        Administration.create(
                "/admin/clients",
                Map.of(
                        "id",
                        id,
                        "first_party",
                        true,
                        "grants",
                        List.of("authorization_code"),
                        "redirect_uris",
                        List.of("https://app.example/")));
        browser.open(stack.issuer()
                + "/oauth/authorize?response_type=code&redirect_uri=https://app.example/&code_challenge_method=S256&code_challenge="
                + "A".repeat(43) + "&client_id=" + id);
        JsonNode login = Tokens.claims(browser.accessToken());
        stack.redis()
                .command(
                        "DEL",
                        stack.redis()
                                .command(
                                        "KEYS", "*:session:" + login.path("sid").asText())
                                .get(0));
        String sessions = "/admin/users/" + login.path("sub").asText() + "/sessions";
        assertThat(Administration.call("GET", sessions, Map.of()).json().path("items"))
                .hasSize(1);

        assertThat(logOut(Map.of("sid", "one", "events", LOGOUT))).isEqualTo(200);

        assertThat(Administration.call("GET", sessions, Map.of()).json().path("items"))
                .isEmpty();
    }

    @Test
    void providerThatIsDownGives503() {
        provider.stop();
        browser.open(stack.issuer() + "/account/providers/" + id).response().expect(503);
    }

    private String subject(Browser in, Map<String, Object> claims) {
        assertThat(provider.logIn(in, claims).text()).contains("This device");
        return Tokens.claims(in.accessToken()).path("sub").asText();
    }

    private int logOut(Map<String, Object> claims) {
        return provider.logOut(claims).status();
    }
}
