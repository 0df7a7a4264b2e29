package dev.rescind.system.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Browser;
import dev.rescind.system.Inbox;
import dev.rescind.system.Login;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.StoreContents;
import dev.rescind.system.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecondFactorTest {
    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();
    private final Account account = Account.signUp(stack);
    private final Login caller = account.logIn();

    @Test
    void confirmingEndsTheOtherSessionsAndTakesTheCodesOfOathtool(@TempDir Path folder) {
        Login other = account.logIn();
        begin("not the password").expect(403);
        Response begun = begin(account.password()).expect(200);
        Authenticator app = new Authenticator(begun.text("secret"));
        assertThat(begun.text("uri")).startsWith("otpauth://totp/127.0.0.1:").contains("secret=" + app.secret());
        account.tryLogIn().expect(200);
        assertThat(confirm(app.codeAt(Instant.EPOCH)).expect(400).text("code")).isEqualTo("invalid_otp");

        JsonNode codes =
                confirm(app.nextCodeOfOathtool(folder)).expect(200).json().path("recovery_codes");

        Tokens.awaitRefused(stack, other.accessToken());
        assertThat(methods(caller.accessToken())).containsExactly("pwd");
        assertThat(methods(caller.refresh(auth).accessToken())).containsExactly("pwd", "otp", "mfa");
        account.tryLogIn(app.nextCodeOfOathtool(folder)).expect(200);
        assertThat(begin(account.password()).expect(409).text("code")).isEqualTo("totp_exists");
        assertThat(codes).hasSize(10);
        assertThat(StoreContents.of(stack.redis(), "*:user:" + account.id())
                        + stack.auth().process().log())
                .contains("totp_step")
                .doesNotContain(
                        app.secret(),
                        codes.get(0).asText(),
                        codes.get(0).asText().replace("-", ""));
        Mailbox.await(account.email(), "second factor was added", 1);
    }

    @Test
    void everyPathThatTakesAPasswordAsksForACodeAndSaysSoInItsTokens() {
        Authenticator app = enrol();
        String client = "first-" + UUID.randomUUID();
        Administration.create("/admin/clients", Map.of("id", client, "grants", List.of("password")));
        Function<String, Response> grant = otp -> auth.post("/oauth/token")
                .form(Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        client,
                        "scope",
                        "openid",
                        "username",
                        account.email(),
                        "password",
                        account.password(),
                        "otp",
                        otp))
                .send();
        long before = Instant.now().getEpochSecond();

        assertThat(account.tryLogIn().expect(401).text("code")).isEqualTo("otp_required");
        assertThat(account.tryLogIn("nonsense").expect(401).text("code")).isEqualTo("invalid_otp");
        assertThat(account.withPassword("not this one")
                        .tryLogIn(app.recoveryCode())
                        .expect(401)
                        .text("code"))
                .isEqualTo("invalid_credentials");
        auth.post("/login").json(Browser.loginBody(account)).send().expect(401);
        assertThat(grant.apply("").expect(400).body()).contains("\"invalid_grant\"", "\"otp_required\"");
        assertThat(grant.apply("nonsense").expect(400).text("code")).isEqualTo("invalid_otp");
        Browser browser = new Browser();
        Page asking = browser.open(stack.issuer() + "/account/login").logIn(account.credentials());
        assertThat(asking.heading()).isEqualTo("Enter your code");
        assertThat(asking.press("Log in", Map.of("otp", "nonsense")).text()).contains("The code is wrong");
        assertThat(browser.held()).noneMatch(cookie -> cookie.matches("rescind_(access|login|refresh).*"));

        asking.press("Log in", Map.of("otp", app.nextCode()));
        Response granted = grant.apply(app.recoveryCode()).expect(200);
        for (String token : List.of(
                browser.accessToken(),
                granted.text("access_token"),
                granted.text("id_token"),
                Login.of(account.tryLogIn(app.recoveryCode())).refresh(auth).accessToken())) {
            assertThat(methods(token)).containsExactly("pwd", "otp", "mfa");
            assertThat(Tokens.claims(token).path("auth_time").asLong())
                    .isBetween(before, Instant.now().getEpochSecond());
        }
    }

    @Test
    void codeAndRecoveryCodeEachWorkOnceEvenWhenSentAtOnce() {
        Authenticator app = enrol();
        String spaced = app.nextCode().replaceFirst("...", "$0 ");
        for (String code : List.of(spaced, app.recoveryCode().toUpperCase(Locale.ROOT))) {
            List<CompletableFuture<Integer>> uses = IntStream.range(0, 4)
                    .mapToObj(index -> CompletableFuture.supplyAsync(
                            () -> account.tryLogIn(code).status(), task -> new Thread(task).start()))
                    .toList();
            assertThat(uses.stream().map(CompletableFuture::join))
                    .containsOnly(200, 401)
                    .containsOnlyOnce(200);
        }
    }

    @Test
    void tenWrongCodesLockEvenTheRightOneButNoRecoveryCode() {
        Authenticator app = enrol();
        for (int round = 0; round < 10; round++) {
            account.tryLogIn(app.codeAt(Instant.EPOCH)).expect(401);
            // The right password clears the count of failed logins, and must not clear that of wrong codes.
            begin(account.password()).expect(409);
        }
        String right = app.nextCode();

        assertThat(account.tryLogIn(right)
                        .expect(429)
                        .header("Retry-After")
                        .map(Integer::valueOf)
                        .orElseThrow())
                .isBetween(200, 300);
        account.tryLogIn(app.recoveryCode()).expect(200);
        account.tryLogIn(right).expect(200);
    }

    @Test
    void pageThatAsksForTheCodeEndsWithThePassword() {
        Authenticator app = enrol();
        Page asking = new Browser().open(stack.issuer() + "/account/login").logIn(account.credentials());
        Administration.call("PATCH", "/admin/users/" + account.id(), Map.of("password", "a staple as well"))
                .expect(200);

        assertThat(asking.press("Log in", Map.of("otp", app.nextCode())).text()).contains("Please log in again");
    }

    @Test
    void userRemovesItWithThePasswordAndAnAdminResetsIt() throws IOException {
        try (Inbox inbox = new Inbox()) {
            String receiver = Administration.create(
                            "/admin/receivers", Map.of("url", inbox.url(), "events", List.of("credential-change")))
                    .text("id");
            enrol();
            remove("not the password").expect(403);
            account.tryLogIn().expect(401);
            remove(account.password()).expect(204);
            assertThat(methods(account.logIn().accessToken())).containsExactly("pwd");
            Mailbox.await(account.email(), "second factor was removed", 1);
            inbox.await(post -> Tokens.claims(post.body())
                    .path("events")
                    .toString()
                    .contains("\"credential_type\":\"app\",\"change_type\":\"delete\""));
            Administration.call("DELETE", "/admin/receivers/" + receiver, Map.of())
                    .expect(204);
        }

        enrol();
        auth.delete("/admin/users/" + account.id() + "/totp")
                .bearer(caller.accessToken())
                .send()
                .expect(403);
        Administration.call("DELETE", "/admin/users/" + account.id() + "/totp", Map.of())
                .expect(200);
        Tokens.awaitRefused(stack, caller.accessToken());
        account.logIn();
        assertThat(Mailbox.await(account.email(), "second factor was removed", 2)
                        .text())
                .contains("by an administrator");
    }

    private Authenticator enrol() {
        return Authenticator.enrol(auth, caller.accessToken(), account.password());
    }

    private Response begin(String password) {
        return auth.post("/me/totp")
                .bearer(caller.accessToken())
                .json(Map.of("current_password", password))
                .send();
    }

    private Response remove(String password) {
        return auth.delete("/me/totp")
                .bearer(caller.accessToken())
                .json(Map.of("current_password", password))
                .send();
    }

    private Response confirm(String code) {
        return auth.post("/me/totp/confirm")
                .bearer(caller.accessToken())
                .json(Map.of("otp", code))
                .send();
    }

    private static List<String> methods(String token) {
        return Tokens.claims(token)
                .path("amr")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }
}
