package dev.rescind.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Mailbox;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.interop.OidcProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChromiumTest {
    private static Chromium first;
    private static Chromium second;
    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);

    @BeforeAll
    static void startBrowsers() {
        first = new Chromium();
        second = new Chromium();
    }

    @AfterAll
    static void stopBrowsers() {
        Stream.of(first, second).filter(Objects::nonNull).forEach(Chromium::close);
    }

    @Test
    void logOutEverywhereInOneBrowserLocksOutTheOther() throws IOException {
        String whoami = stack.orders(1).url() + "/whoami";
        first.open(stack.issuer() + "/account/signup")
                .inspect("signup")
                .press("Log in")
                .await("New here?")
                .inspect("login");
        first.open(stack.issuer() + "/account/login")
                .logIn(account.credentials())
                .await("This device");
        second.open(stack.issuer() + "/account/login")
                .logIn(account.credentials())
                .await("This device");
        second.open(whoami).await(account.id());
        stack.auth()
                .http()
                .post("/login")
                .header(
                        "User-Agent",
                        "Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Mobile/15E148 Safari/604.1")
                .json(account.credentials())
                .send()
                .expect(200);

        first.open(stack.issuer() + "/account")
                .await("Chrome on ")
                .await("Safari on iOS")
                .inspect("account");
        first.press("Log out everywhere")
                .await("Ended 3 sessions, enforced on 3 of 3")
                .inspect("logged-out-everywhere");
        second.open(whoami).await("token_revoked");
        second.open(stack.issuer() + "/account").await("Your session has ended").inspect("login-ended");
    }

    @Test
    void userVerifiesAddsASecondFactorForgetsThePasswordAndResetsIt(@TempDir Path folder) throws IOException {
        Credentials me = Credentials.random("newcomer");
        String whoami = stack.orders(1).url() + "/whoami";
        first.open(stack.issuer() + "/account/signup")
                .logIn(me)
                .await("not confirmed yet")
                .inspect("account-new");
        first.open(Mailbox.await(me.email(), "Confirm", 1).link().orElseThrow())
                .inspect("verify")
                .press("Confirm")
                .await("Your address is confirmed")
                .inspect("verified");

        first.press("Go to your account")
                .type("factor-password", me.password())
                .press("Add second factor")
                .await("Scan this")
                .inspect("totp");
        String scanned = Tools.run(
                folder, Tools.require("zbarimg"), "--quiet", "--raw", "--nodbus", first.picture("svg.qr", folder));
        Authenticator app = new Authenticator(scanned.replaceFirst("(?s).*otpauth://totp/.*secret=(\\w+).*", "$1"));
        first.type("otp", "nonsense")
                .press("Turn on")
                .await("The code is wrong")
                .await(app.secret());
        first.type("otp", app.nextCodeOfOathtool(folder))
                .press("Turn on")
                .await("Save your recovery codes")
                .inspect("recovery-codes");
        String recoveryCode = first.text()
                .lines()
                .filter(line -> line.matches("(\\w{4}-){3}\\w{4}"))
                .findFirst()
                .orElseThrow();
        first.press("I have saved them").await("10 recovery codes left").inspect("account-with-totp");
        first.open(whoami).await("subject");

        second.open(stack.issuer() + "/account/login")
                .press("Forgot your password?")
                .type("email", me.email())
                .inspect("forgot")
                .press("Send me a link")
                .await("Check your mail")
                .inspect("forgot-sent");
        String link = Mailbox.await(me.email(), "Reset", 1).link().orElseThrow();
        Credentials renewed = new Credentials(me.email(), "a staple as well");
        second.open(link)
                .type("new", renewed.password())
                .inspect("reset")
                .press("Set password")
                .await("Every device and app is logged out")
                .inspect("reset-done");

        assertThat(Wait.until(
                        Duration.ofSeconds(10), () -> first.open(whoami).text().contains("token_revoked")))
                .isTrue();
        first.open(link).await("This link no longer works").inspect("link-spent");
        first.open(stack.issuer() + "/account").await("Your session has ended");
        second.press("Log in")
                .logIn(renewed)
                .await("Enter your code")
                .inspect("code")
                .type("otp", app.nextCodeOfOathtool(folder))
                .press("Log in")
                .await("This device");
        first.logIn(renewed).type("otp", recoveryCode).press("Log in").await("9 recovery codes left");

        second.open(stack.issuer() + "/account/login?next=/console/users")
                .logIn(stack.admin())
                .type("q", me.email())
                .press("Find")
                .press(me.email())
                .await("second factor added")
                .await("password reset")
                .press("Reset second factor")
                .await("Yes, reset")
                .inspect("console-user-timeline");
        first.press("Log out everywhere").await("Logged out everywhere");
    }

    @Test
    void stockOidcAppLogsInAndIsLoggedOutByTheBackChannel() throws IOException {
        int port = Ports.free();
        String url = "http://127.0.0.1:" + port;
        String admin = Account.admin(stack).accessToken();
        stack.auth()
                .http()
                .post("/admin/clients")
                .bearer(admin)
                .json(Map.of(
                        "id",
                        "portal",
                        "name",
                        "Portal",
                        "grants",
                        List.of("authorization_code"),
                        "scopes",
                        List.of("email"),
                        "redirect_uris",
                        List.of(url + "/"),
                        "backchannel_logout_uri",
                        url + "/back-channel-logout"))
                .send()
                .expect(201);
        String key = stack.auth()
                .http()
                .post("/admin/clients/portal/keys")
                .bearer(admin)
                .send()
                .text("key");
        try (Workspace workspace = Workspace.temporary("portal");
                Service portal = Service.launch(
                        "examples/portal",
                        "portal",
                        workspace,
                        port,
                        Jvm.QUICK_START,
                        Map.of(
                                "QUARKUS_OIDC_AUTH_SERVER_URL",
                                stack.issuer(),
                                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                                key))) {
            portal.awaitReady();
            first.open(stack.issuer() + "/account/login")
                    .logIn(account.credentials())
                    .await("This device");
            first.open(stack.issuer() + "/oauth/logout")
                    .inspect("logout")
                    .press("Log out")
                    .await("You are logged out")
                    .inspect("logged-out");
            first.open(url)
                    .logIn(account.credentials())
                    .await("Allow access?")
                    .inspect("consent")
                    .press("Allow")
                    .await("Hello, " + account.credentials().email());
            first.open(stack.issuer() + "/account").await("Portal").inspect("account-with-app");
            first.open(url).await("Hello");

            stack.auth()
                    .http()
                    .post("/logout/everywhere")
                    .bearer(account.logIn().accessToken())
                    .send()
                    .expect(200);
            // The app's own session would last for ten minutes, and it checks no revocation by itself.
            assertThat(Wait.until(
                            Duration.ofSeconds(20), () -> first.open(url).text().contains("Log in")))
                    .isTrue();
        }
    }

    @Test
    void consoleFitsEveryScreen() throws IOException {
        account.logIn();
        second.open(stack.issuer() + "/account/login?next=/console")
                .logIn(stack.admin())
                .await("Time to enforcement")
                .inspect("console-overview")
                .press("Users")
                .await("Start of an email")
                .inspect("console-users");
        second.open(stack.issuer() + "/console?q=nobody")
                .await("No address starts with")
                .inspect("console-users-empty");
        second.open(stack.issuer() + "/console/users/" + account.id())
                .press("Disable account")
                .await("Yes, disable")
                .inspect("console-user");
        for (String page : List.of(
                "clients",
                "clients/orders",
                "signing-keys",
                "instances",
                "revocations",
                "audit",
                "receivers",
                "providers",
                "providers?type=saml",
                "users/nobody")) {
            second.open(stack.issuer() + "/console/" + page)
                    .await("Rescind")
                    .inspect("console-" + page.replaceAll("\\W", "-"));
        }
        try (OidcProvider provider = OidcProvider.registered(stack, Map.of())) {
            second.open(stack.issuer() + "/console/providers/" + provider.id())
                    .await("Redirect URI")
                    .inspect("console-provider");
        }
    }
}
