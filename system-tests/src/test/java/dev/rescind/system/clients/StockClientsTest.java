package dev.rescind.system.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.Program;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.pages.Chromium;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's client libraries on their own defaults. docs/guides/oauth.md lists them. */
class StockClientsTest {

    private static final Stack STACK = SharedStack.get();

    private final Account account = Account.signUp(STACK);
    private final String greeting = "Hello, " + account.credentials().email();
    private final Browser browser = new Browser();
    private final int port = Ports.free();
    private final String site = "http://" + Ports.address(port);

    @Test
    void authlib() throws IOException {
        try (Program app = authlib(port, returningTo("/callback"))) {
            assertThat(logIn(app).text()).isEqualTo(greeting);
        }
    }

    @Test
    void passport() throws IOException {
        try (Program app = Program.node("passport-app", port, returningTo("/callback"))) {
            assertThat(logIn(app).text()).isEqualTo(greeting);
        }
    }

    @Test
    void springSecurity() throws IOException {
        Tools.requireFullProfile("Spring Security's login");
        Path jar = Tools.checkout().resolve("system-tests/applications/spring-login/target/spring-login.jar");
        try (Program app = Program.java("spring-login", port, returningTo("/login/oauth2/code/rescind"), "-jar", jar)) {
            assertThat(logIn(app).text()).isEqualTo(greeting);
        }
    }

    @Test
    void modAuthOpenidcHearsOfALogoutAndCanBeginOne() throws IOException {
        Tools.require(Path.of("/usr/lib/apache2/modules/mod_auth_openidc.so"), "libapache2-mod-auth-openidc");
        Registration client = Registration.withKey(Map.of(
                "redirect_uris", List.of(site + "/callback"),
                "post_logout_redirect_uris", List.of(site + "/"),
                "backchannel_logout_uri", site + "/callback?logout=backchannel"));
        Object[] command = {Tools.require("apache2"), "-X", "-d", ".", "-f", Program.file("apache.conf")};
        try (Program app = new Program("apache", port, client.variables(STACK.issuer()), Map.of(), command)) {
            assertThat(logIn(app).text()).startsWith("Hello, " + account.id());

            browser.send(STACK.auth(), "POST", "/logout").expect(200);
            assertThat(Wait.until(
                            Duration.ofSeconds(20),
                            () -> browser.open(site + "/").heading().equals("Log in")))
                    .isTrue();

            assertThat(browser.open(site + "/").logIn(account.credentials()).text())
                    .startsWith("Hello, " + account.id());
            assertThat(browser.open(site + "/callback?logout=" + URLEncoder.encode(site + "/", UTF_8))
                            .heading())
                    .isEqualTo("Log in");
            assertThat(Administration.sessionsOf(account.id())).isEmpty();
        }
    }

    /** To a browser, localhost and 127.0.0.1 are two sites. */
    @ParameterizedTest
    @CsvSource({"off, Bearer", "required, DPoP"})
    void oidcClientTsFromAnotherSite(String dpop, String type) throws IOException {
        Tools.requireFullProfile("The browser app");
        String app = "http://localhost:" + port;
        Map<String, String> variables = Registration.open(Map.of(
                        "redirect_uris",
                        List.of(app + "/callback"),
                        "post_logout_redirect_uris",
                        List.of(app + "/"),
                        "dpop",
                        dpop))
                .variables(STACK.issuer());
        variables.put("DPOP", "" + type.equals("DPoP"));
        String who = account.credentials().email() + " (" + type + ")";

        try (Program server = Program.node("spa-server", port, variables);
                Chromium chromium = new Chromium()) {
            server.awaitReady();
            chromium.open(app).await("Nobody is signed in").press("Sign in").logIn(account.credentials());
            chromium.await("Allow access?").press("Allow").await("Hello, " + who);
            chromium.press("Renew").await("Renewed, " + who);
            chromium.press("Sign out").await("Nobody is signed in");
        }
        assertThat(Administration.sessionsOf(account.id())).isEmpty();
    }

    static Program authlib(int port, Map<String, String> variables) {
        Tools.require(Path.of("/usr/lib/python3/dist-packages/authlib"), "python3-authlib");
        return new Program("authlib", port, variables, Map.of(), "/usr/bin/python3", Program.file("authlib_app.py"));
    }

    private Map<String, String> returningTo(String path) throws IOException {
        return Registration.withKey(Map.of("redirect_uris", List.of(site + path)))
                .variables(STACK.issuer());
    }

    private Page logIn(Program app) {
        return browser.open(app.awaitReady().url() + "/")
                .logIn(account.credentials())
                .press("Allow");
    }
}
