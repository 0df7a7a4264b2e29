package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CookiesTest {
    private static final String FOREIGN = "https://elsewhere.example";
    private static final Set<String> COOKIES = Set.of(
            "rescind_access /",
            "rescind_refresh /refresh",
            "rescind_refresh /logout",
            "rescind_login /login",
            "rescind_login /account",
            "rescind_login /console",
            "rescind_login /oauth/authorize",
            "rescind_login /oauth/logout");

    private final Stack stack = SharedStack.get();
    private final Service auth = stack.auth();
    private final Account account = Account.signUp(stack);
    private final Browser browser = new Browser();
    private final Response login = browser.logIn(auth, account);

    @Test
    void tokensComeOnlyAsCookiesThatScriptsCannotRead() {
        Response refreshed = browser.send(auth, "POST", "/refresh").expect(200);

        for (Response answer : List.of(login, refreshed)) {
            assertThat(answer.body()).doesNotContain("access_token", "refresh_token");
            assertThat(answer.headers().allValues("Set-Cookie"))
                    .hasSameSizeAs(COOKIES)
                    .allMatch(cookie -> cookie.endsWith("; HttpOnly; SameSite=Lax"));
        }
        assertThat(browser.held()).isEqualTo(COOKIES);
        browser.send(stack.orders(0), "GET", "/whoami").expect(200);
    }

    @ParameterizedTest
    @CsvSource({"POST, /logout", "POST, /logout/everywhere", "DELETE, /me", "DELETE, /sessions/{id}"})
    void endingTheSessionLeavesNoCookie(String method, String path) {
        String token = browser.value("rescind_access /");

        browser.send(auth, method, path.replace("{id}", login.text("session_id")))
                .expect(200);

        assertThat(browser.held()).isEmpty();
        Tokens.awaitRefused(stack, token);
    }

    @Test
    void refreshCookieAloneLogsOut() {
        auth.http()
                .post("/logout")
                .header("Cookie", "rescind_refresh=" + browser.value("rescind_refresh /logout"))
                .send()
                .expect(200);

        Tokens.awaitRefused(stack, browser.value("rescind_access /"));
    }

    @Test
    void logoutOfASessionThatEndedElsewhereStillClearsTheCookies() {
        auth.http()
                .post("/logout/everywhere")
                .bearer(account.logIn().accessToken())
                .send()
                .expect(200);

        browser.send(auth, "POST", "/logout").expect(200);

        assertThat(browser.held()).isEmpty();
    }

    @Test
    void writesFromAForeignOriginAreRefused() {
        for (Http.Request write : List.of(
                browser.request(auth, "POST", "/logout"),
                browser.request(auth, "POST", "/logout/everywhere"),
                browser.request(auth, "POST", "/refresh"),
                browser.request(auth, "DELETE", "/me"),
                auth.http().post("/login").json(Browser.loginBody(account)))) {
            Answers.assertProblem(browser.send(write.header("Origin", FOREIGN)), 403, "foreign_origin");
        }
        browser.send(stack.orders(0), "GET", "/whoami").expect(200);
        browser.send(browser.request(auth, "POST", "/logout").header("Origin", auth.url()))
                .expect(200);
    }

    @Test
    void foreignFormCannotWipeTheCookies() {
        for (String token : List.of("made up", Account.signUp(stack).logIn().refreshToken())) {
            browser.send(auth.http().post("/logout").header("Origin", FOREIGN).form(Map.of("refresh_token", token)));

            assertThat(browser.held()).isEqualTo(COOKIES);
        }
    }

    @Test
    void leftoverCookiesChangeNothing() {
        String leftovers = "theme={\"a\": 1}; rescind_access=stale; rescind_refresh=stale; ";

        auth.http()
                .post("/login")
                .header("Cookie", leftovers)
                .json(account.credentials())
                .send()
                .expect(200);
        auth.http()
                .get("/me")
                .header("Cookie", leftovers + "rescind_access=" + browser.value("rescind_access /"))
                .send()
                .expect(200);
        auth.http()
                .post("/refresh")
                .header("Cookie", leftovers + "rescind_refresh=" + browser.value("rescind_refresh /refresh"))
                .send()
                .expect(200);
    }

    @Test
    void headerWinsOverTheCookieAndTheUrlIsNotRead() {
        Account other = Account.signUp(stack);
        String token = other.logIn().accessToken();

        for (String scheme : List.of("Bearer ", "bearer  ", "JWT ")) {
            assertThat(browser.request(auth, "GET", "/me")
                            .header("Authorization", scheme + token)
                            .send()
                            .text("id"))
                    .isEqualTo(other.id());
        }
        browser.request(auth, "GET", "/me").bearer("broken").send().expect(401);
        Answers.assertProblem(auth.http().get("/me?access_token=" + token).send(), 401, "token_missing");
    }
}
