package dev.rescind.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.openid.connect.sdk.Prompt;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.oauth.App;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every resource service sees access tokens, so only a cookie that none of them sees may prove a login to the pages. */
class LoginCookieTest {
    private static final String LOGIN = "rescind_login";

    private final Stack stack = SharedStack.get();
    private final Service auth = stack.auth();
    private final Account account = Account.signUp(stack);

    @ParameterizedTest
    @CsvSource({
        "Authorization, Bearer %s",
        "Authorization, JWT %s",
        "Cookie, rescind_access=%s",
        "Cookie, rescind_login=%s",
        "Cookie, rescind_refresh=%s"
    })
    void accessTokenBuysNoCodeWhereverItIsPut(String header, String pattern) throws Exception {
        App app = App.open(Map.of("first_party", true));
        URI silent = app.request().prompt(Prompt.Type.NONE).build().toURI();

        for (String token :
                List.of(account.logIn().accessToken(), App.loggedIn(account).accessToken())) {
            assertThat(App.error(openWith(header, pattern.formatted(token), silent)))
                    .isEqualTo("login_required");
        }
    }

    @ParameterizedTest
    @CsvSource({"Authorization, Bearer %s", "Cookie, rescind_access=%s"})
    void adminsAccessTokenOpensNoPage(String header, String pattern) throws Exception {
        String value = pattern.formatted(Account.admin(stack).accessToken());

        for (String path : List.of("/account", "/console", "/console/clients/orders", "/console/signing-keys")) {
            assertThat(openWith(header, value, URI.create(stack.issuer() + path))
                            .heading())
                    .as(path)
                    .isEqualTo("Log in");
        }
        assertThat(openWith(header, value, App.open(Map.of()).request().build().toURI())
                        .heading())
                .isEqualTo("Log in");
        assertThat(openWith(header, value, URI.create(stack.issuer() + "/oauth/logout"))
                        .heading())
                .isNotEqualTo("Log out?");
    }

    @Test
    void accessCookieSendsNoFormEvenWithTheFormsToken() throws Exception {
        Login other = account.logIn();
        Browser browser = App.loggedIn(account);
        Page consent = browser.open(App.open(Map.of()).request().build().toURI());
        Page home = browser.open(stack.issuer() + "/account");
        browser.forget(LOGIN);
        browser.forget("rescind_refresh");

        assertThat(consent.press("Allow").heading()).isEqualTo("Log in");
        assertThat(home.press("Log out everywhere").heading()).isEqualTo("Log in");

        other.tryRefresh(auth.http()).expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"page", "sign-up", "provider", "api", "refresh", "page after an upgrade"})
    void everyCookieLoginGivesACookieThatAloneOpensThePages(String way) throws Exception {
        try (OidcProvider provider = OidcProvider.registered(stack, Map.of())) {
            Browser browser = loggedInBy(way, provider);
            String user = browser.user();
            browser.forgetAccessToken();
            browser.forget("rescind_refresh");

            assertThat(browser.send(auth, "GET", "/account").expect(200).body()).contains("This device");

            assertThat(browser.user()).as("the renewed access cookie").isEqualTo(user);
            Tokens.assertAccepted(stack, browser.accessToken());
            browser.forgetAccessToken();
            App.success(browser.open(App.open(Map.of("first_party", true))
                    .request()
                    .prompt(Prompt.Type.NONE)
                    .build()
                    .toURI()));
        }
    }

    @Test
    void loginCookieIsKeptFromOtherPathsAndIsNoToken() {
        Browser browser = App.loggedIn(account);
        String cookie = browser.value(LOGIN + " /account");

        assertThat(browser.held()).doesNotContain(LOGIN + " /");
        assertThat(Tokens.status(stack.orders(0), cookie)).isEqualTo(401);
        auth.http().get("/me").bearer(cookie).send().expect(401);
        auth.http().get("/me").header("Cookie", LOGIN + "=" + cookie).send().expect(401);
        new Login("", cookie, "").tryRefresh(auth.http()).expect(401);
    }

    @Test
    void loginCookieCannotBeMadeForAnotherSession() {
        Browser browser = App.loggedIn(account);
        String own = Tokens.claims(browser.accessToken()).path("sid").asText();
        String other = Account.signUp(stack).logIn().sessionId();
        String cookie = browser.value(LOGIN + " /account");

        for (String madeUp : List.of(other, cookie.contains(own) ? cookie.replace(own, other) : cookie + "A", "")) {
            assertThat(openWith("Cookie", LOGIN + "=" + madeUp, URI.create(stack.issuer() + "/account"))
                            .heading())
                    .isEqualTo("Log in");
        }
    }

    @Test
    void loginWithoutCookiesSetsNone() {
        Response answer = account.tryLogIn();

        assertThat(answer.headers().allValues("Set-Cookie")).isEmpty();
        assertThat(Login.of(answer).tryRefresh(auth.http()).headers().allValues("Set-Cookie"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"logout", "everywhere", "admin", "disabling", "record"})
    void copyOfTheCookiesDiesWithTheSession(String way) throws Exception {
        Browser browser = App.loggedIn(account);
        Browser copy = browser.copy();
        String token = browser.accessToken();
        String user = "/admin/users/" + account.id();
        switch (way) {
            case "logout" -> browser.send(auth, "POST", "/logout").expect(200);
            case "everywhere" ->
                browser.send(auth, "POST", "/logout/everywhere").expect(200);
            case "admin" ->
                Administration.call("POST", user + "/logout", Map.of()).expect(200);
            case "disabling" ->
                Administration.call("PATCH", user, Map.of("disabled", true)).expect(200);
            default ->
                Topic.revocations(stack)
                        .write(Message.revocation(
                                "session",
                                Tokens.claims(token).path("sid").asText(),
                                "session_ended",
                                Tokens.claims(token).path("horizon").asLong()));
        }
        Tokens.awaitRefused(stack, token);
        await().until(() -> auth.http().get("/me").bearer(token).send().status() == 401);

        assertThat(App.error(copy.copy()
                        .open(App.open(Map.of("first_party", true))
                                .request()
                                .prompt(Prompt.Type.NONE)
                                .build()
                                .toURI())))
                .isEqualTo("login_required");
        assertThat(copy.open(stack.issuer() + "/account").heading()).isEqualTo("Log in");
    }

    private Browser loggedInBy(String way, OidcProvider provider) {
        Browser browser = new Browser();
        switch (way) {
            case "page" -> browser.open(stack.issuer() + "/account").logIn(account.credentials());
            case "sign-up" -> {
                Credentials fresh = Credentials.random("new");
                browser.open(stack.issuer() + "/account/signup")
                        .press("Create account", Map.of("email", fresh.email(), "password", fresh.password()));
            }
            case "provider" -> provider.logIn(browser, Map.of());
            case "api" -> browser.logIn(auth, account);
            default -> {
                browser.logIn(auth, account);
                browser.forget(LOGIN);
                browser.forgetAccessToken();
                if (way.equals("refresh")) {
                    browser.send(auth, "POST", "/refresh").expect(200);
                } else {
                    assertThat(browser.open(stack.issuer() + "/account").text()).contains("This device");
                }
            }
        }
        return browser;
    }

    /** Follows the redirects within the auth-service, with the header on every request and no other cookie. */
    private Page openWith(String header, String value, URI start) {
        URI url = start;
        for (int hops = 0; hops < 10; hops++) {
            Response answer =
                    new Http(url.toString()).get("").header(header, value).send();
            URI next = url.resolve(answer.header("Location").orElse(url.toString()));
            if (answer.status() / 100 != 3 || !Ports.HOST.equals(next.getHost())) {
                return new Page(new Browser(), next, answer);
            }
            url = next;
        }
        throw new AssertionError("The redirects from " + start.getPath() + " do not end");
    }
}
