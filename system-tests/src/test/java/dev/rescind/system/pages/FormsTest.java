package dev.rescind.system.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest {
    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);
    private final Browser browser = new Browser();

    @Test
    void wrongPasswordKeepsTheAddressAndTheWayBack() {
        Page failed = open("/account?done=saved")
                .logIn(new Credentials(account.credentials().email(), "wrong"));
        assertThat(failed.html().select("[role=alert]").text()).contains("wrong");
        assertThat(failed.html().expectFirst("#email").val())
                .isEqualTo(account.credentials().email());
        assertThat(failed.logIn(account.credentials()).url()).hasQuery("done=saved");
    }

    @Test
    void signUpNamesItsFaultsAndLogsIn() {
        Page form = open("/account").click("Create an account");
        assertThat(form.press("Create account", Map.of("email", "new@example.org", "password", "short"))
                        .text())
                .contains("at least 8");
        assertThat(form.press(
                                "Create account",
                                Map.of("email", account.credentials().email(), "password", "long enough"))
                        .text())
                .contains("exists");
        Credentials fresh = Credentials.random("new");
        assertThat(form.press("Create account", Map.of("email", fresh.email(), "password", fresh.password()))
                        .text())
                .contains(fresh.email(), "This device");
    }

    @Test
    void deviceNameWithMarkupStaysTextAndCanBeEnded() {
        String name = "<img src=x onerror=alert(1)>\" autofocus {it.csrf}";
        Login other = Login.of(stack.auth()
                .http()
                .post("/login")
                .json(Map.of(
                        "email",
                        account.credentials().email(),
                        "password",
                        account.credentials().password(),
                        "device",
                        name))
                .send());
        Page page = home();
        assertThat(page.html().select("bdi").eachText()).contains(name);
        assertThat(page.html().select("[onerror], [autofocus]")).isEmpty();
        assertThat(page.press("Log out " + name).html().select("bdi").eachText())
                .doesNotContain(name);
        Tokens.awaitRefused(stack, other.accessToken());
    }

    @Test
    void passwordChangeNeedsTheCurrentOneAndEndsOtherDevices() {
        Login other = account.logIn();
        Page page = home();
        assertThat(page.press("Change password", Map.of("current_password", "wrong", "new_password", "a new password"))
                        .text())
                .contains("current password is wrong");
        assertThat(page.press(
                                "Change password",
                                Map.of(
                                        "current_password",
                                        account.credentials().password(),
                                        "new_password",
                                        "a new password"))
                        .text())
                .contains("password is changed");
        Tokens.awaitRefused(stack, other.accessToken());
        Tokens.assertAccepted(stack, browser.accessToken());
    }

    @Test
    void formWithoutItsOwnTokenOrFromAnotherOriginChangesNothing() {
        Page login = open("/account/login");
        Map<String, String> typed = Map.of(
                "email",
                account.credentials().email(),
                "password",
                account.credentials().password(),
                "csrf",
                new Browser()
                        .open(login.url())
                        .html()
                        .expectFirst("[name=csrf]")
                        .val());
        login.press("Log in", typed).response().expect(403);
        Page page = home();
        String strangers = new Browser()
                .open(login.url())
                .logIn(Account.signUp(stack).credentials())
                .html()
                .expectFirst("[name=csrf]")
                .val();
        page.press("Log out everywhere", Map.of("csrf", strangers)).response().expect(403);
        browser.request(stack.auth(), "POST", "/account/logout/everywhere")
                .header("Origin", "https://other.example")
                .form(Map.of("csrf", page.html().expectFirst("[name=csrf]").val()))
                .send()
                .expect(403);
        stack.auth().http().get("/me").bearer(browser.accessToken()).send().expect(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://other.example/account",
                "//other.example",
                "/\\other.example",
                "/account/..//other.example",
                "/account\r\nX: y"
            })
    void nextNeverLeavesTheService(String next) {
        Map<String, String> typed = Map.of(
                "email",
                account.credentials().email(),
                "password",
                account.credentials().password(),
                "next",
                next);
        assertThat(open("/account/login").press("Log in", typed).url()).hasToString(stack.issuer() + "/account");
        assertThat(open("/refresh/page?next=" + URLEncoder.encode(next, UTF_8)).url())
                .hasToString(stack.issuer() + "/account");
    }

    @Test
    void logOutWorksOnAPageThatWasLeftOpen() {
        Page page = home();
        String token = browser.accessToken();
        browser.forgetAccessToken();
        page.press("Log out", Map.of("csrf", "")).response().expect(403);
        browser.forgetAccessToken();

        assertThat(page.press("Log out").heading()).isEqualTo("You are logged out");

        Tokens.awaitRefused(stack, token);
        assertThat(browser.held()).containsExactly("rescind_visitor /account");
        assertThat(page.press("Log out").heading()).isEqualTo("Log in");
    }

    @Test
    void loginFormFromAnotherOriginIsRefusedEvenWithItsToken() {
        String csrf = open("/account/login").html().expectFirst("[name=csrf]").val();
        browser.request(stack.auth(), "POST", "/account/login")
                .header("Origin", "https://other.example")
                .form(Map.of(
                        "csrf",
                        csrf,
                        "email",
                        account.credentials().email(),
                        "password",
                        account.credentials().password()))
                .send()
                .expect(403);
    }

    @Test
    void pagesForbidScriptsFramesAndCaching() {
        for (Page page : List.of(open("/account/login"), home(), open("/console"), open("/oauth/authorize"))) {
            assertThat(page.response().header("Content-Security-Policy").orElse(""))
                    .contains("default-src 'none'", "frame-ancestors 'none'")
                    .doesNotContain("unsafe");
            assertThat(page.response().header("X-Frame-Options")).hasValue("DENY");
            assertThat(page.response().header("Cache-Control")).hasValue("no-store");
        }
    }

    @Test
    void consoleIsClosedToUsers() {
        String csrf = home().html().expectFirst("[name=csrf]").val();
        for (String path : List.of(
                "",
                "/users/" + account.id(),
                "/clients",
                "/clients/orders",
                "/signing-keys",
                "/instances",
                "/revocations",
                "/users",
                "/audit",
                "/providers",
                "/providers/x",
                "/receivers")) {
            open("/console" + path).response().expect(403);
        }
        for (String path : List.of(
                "/users/" + account.id(),
                "/clients",
                "/clients/orders",
                "/signing-keys",
                "/providers",
                "/providers/x",
                "/receivers")) {
            browser.request(stack.auth(), "POST", "/console" + path)
                    .form(Map.of("csrf", csrf, "action", "enable", "id", "x"))
                    .send()
                    .expect(403);
        }
    }

    @Test
    void adminFindsAUserEndsASessionAndDisablesTheAccount() {
        Login first = account.logIn();
        Page user = open("/console?q=" + account.credentials().email().substring(0, 12))
                .logIn(stack.admin())
                .click(account.credentials().email());
        assertThat(user.press("End").text()).contains("not logged in anywhere");
        Tokens.awaitRefused(stack, first.accessToken());
        Login second = account.logIn();
        Page disabled = user.press("Yes, disable account");
        Tokens.awaitRefused(stack, second.accessToken());
        account.tryLogIn().expect(401);
        disabled.press("Enable account");
        account.tryLogIn().expect(200);
        assertThat(open("/console/revocations").text()).contains(second.sessionId(), "account disabled");
        assertThat(open("/console/instances").text()).contains("orders", "Lag 0");
    }

    @Test
    void adminManagesAClientItsKeysAndTheSigningKeys() {
        Page client =
                open("/console/clients").logIn(stack.admin()).press("Add", Map.of("id", "made-" + UUID.randomUUID()));
        Page refused = client.press("Save", Map.of("roles", "kept", "redirect_uris", "nonsense"));
        assertThat(refused.html().expectFirst("#roles").val()).isEqualTo("kept");
        Page keyed = refused.press("Save", Map.of("redirect_uris", "")).press("Add key");
        String token = stack.auth()
                .http()
                .post("/login")
                .header("X-API-Key", keyed.html().select(".secret").text())
                .send()
                .expect(200)
                .text("access_token");
        assertThat(Tokens.claims(token).path("groups").toString()).isEqualTo("[\"kept\"]");
        keyed.press("Yes, delete key").press("Yes, delete client").response().expect(200);
        Tokens.awaitRefused(stack, token);

        Page keys = open("/console/signing-keys");
        assertThat(keys.press("Rotate").html().select(".rows li").size())
                .isGreaterThan(keys.html().select(".rows li").size());
    }

    private Page home() {
        return open("/account").logIn(account.credentials());
    }

    private Page open(String path) {
        return browser.open(stack.issuer() + path);
    }
}
