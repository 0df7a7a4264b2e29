package dev.rescind.system.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Mailbox;
import dev.rescind.system.SharedStack;
import dev.rescind.system.StoreContents;
import dev.rescind.system.Tokens;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MailedLinksTest {
    private static final String CHOSEN = "a staple as well";

    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();
    private final Account account = Account.signUp(stack);

    @Test
    void resetEndsEverySessionAndEveryEarlierLinkAndTellsTheOwner() {
        Login login = account.logIn();
        String verification = Mailbox.verificationLink(auth, account.email(), login.accessToken());
        String earlier = Mailbox.resetLink(auth, account.email());
        String link = Mailbox.resetLink(auth, account.email());

        assertThat(Mailbox.reset(auth, link, CHOSEN).expect(200).text("revoked"))
                .isEqualTo("1");

        Tokens.awaitRefused(stack, login.accessToken());
        account.tryLogIn().expect(401);
        assertThat(me(account.withPassword(CHOSEN).logIn())
                        .path("email_verified")
                        .asBoolean())
                .isTrue();
        for (Response again : List.of(
                Mailbox.reset(auth, link, "another one again"),
                Mailbox.reset(auth, earlier, "another one again"),
                Mailbox.verify(auth, verification))) {
            assertThat(again.expect(400).text("code")).isEqualTo("invalid_token");
        }
        assertThat(Mailbox.await(account.email(), "password was changed", 1).text())
                .contains("127.0.0.1");
    }

    @Test
    void linkSurvivesAScannerAndARefusedPasswordAndIsNotInTheStoreOrTheLog() {
        auth.post("/password/forgot")
                .header("X-Forwarded-Host", "elsewhere.example")
                .json(Map.of("email", " " + account.email().toUpperCase(Locale.ROOT)))
                .send()
                .expect(202);
        String link = Mailbox.await(account.email(), "Reset", 1).link().orElseThrow();
        String stored =
                StoreContents.of(stack.redis(), "*" + account.id()) + StoreContents.of(stack.redis(), "*:mails");

        assertThat(link).startsWith(stack.issuer() + "/account/reset?token=");
        assertThat(stored).contains("digest");
        assertThat(stored + stack.auth().process().log()).doesNotContain(link.substring(link.length() - 43));
        new Browser().open(link).response().expect(200);
        new Http(link).request("HEAD", "").send().expect(200);
        assertThat(Mailbox.reset(auth, link, "short").expect(400).text("code")).isEqualTo("invalid_password");
        Mailbox.verify(auth, link).expect(400);
        Mailbox.reset(auth, link, CHOSEN).expect(200);
        assertThat(new Browser().open(link).heading()).isEqualTo("This link no longer works");
    }

    @Test
    void ofManyUsesAtOnceOneWins() {
        String link = Mailbox.resetLink(auth, account.email());
        List<CompletableFuture<Integer>> uses = IntStream.range(0, 8)
                .mapToObj(index -> CompletableFuture.supplyAsync(
                        () -> Mailbox.reset(auth, link, CHOSEN + index).status(), task -> new Thread(task).start()))
                .toList();

        assertThat(uses.stream().map(CompletableFuture::join))
                .containsOnly(200, 400)
                .containsOnlyOnce(200);
    }

    @Test
    void unknownDisabledAndFloodedAddressesGetTheSameAnswerAndNoMoreMail() {
        Account disabled = Account.signUp(stack);
        Administration.call("PATCH", "/admin/users/" + disabled.id(), Map.of("disabled", true))
                .expect(200);
        String unknown = Credentials.random("nobody").email();
        for (String address : List.of(unknown, disabled.email(), account.email())) {
            for (int round = 0; round < 7; round++) {
                assertThat(auth.post("/password/forgot")
                                .json(Map.of("email", address))
                                .send()
                                .expect(202)
                                .body())
                        .isEmpty();
            }
        }

        Mailbox.await(account.email(), "Reset", 5);
        assertThat(Wait.until(
                        Duration.ofSeconds(20),
                        () -> stack.redis().command("KEYS", "*:mails").isEmpty()))
                .isTrue();
        assertThat(Mailbox.of(account.email(), "")).hasSize(5);
        assertThat(Mailbox.of(unknown, "")).isEmpty();
        assertThat(Mailbox.of(disabled.email(), "")).isEmpty();
    }

    @Test
    void thiefWhoUsesUpTheLinksAndChangesThePasswordLeavesTheOwnerOneMore() {
        IntStream.range(0, 7)
                .forEach(round -> auth.post("/password/forgot")
                        .json(Map.of("email", account.email()))
                        .send()
                        .expect(202));
        Mailbox.await(account.email(), "Reset", 5);
        auth.post("/me/password")
                .bearer(account.logIn().accessToken())
                .json(Map.of("current_password", account.password(), "new_password", "the thief's own"))
                .send()
                .expect(200);

        Mailbox.reset(auth, Mailbox.resetLink(auth, account.email()), CHOSEN).expect(200);
    }

    @Test
    void verificationLinkWorksOnceAndResetsNothing() {
        Login login = account.logIn();
        String link = Mailbox.verificationLink(auth, account.email(), login.accessToken());
        new Browser().open(link).response().expect(200);
        Mailbox.reset(auth, link, CHOSEN).expect(400);
        assertThat(me(login).path("email_verified").asBoolean()).isFalse();

        assertThat(Mailbox.verify(auth, link).expect(200).text("email")).isEqualTo(account.email());

        assertThat(me(login).path("email_verified").asBoolean()).isTrue();
        Mailbox.verify(auth, link).expect(400);
    }

    @Test
    void whoeverSignedUpWithTheAddressKeepsNothingOnceItsOwnerResets() {
        String app = "squatter-" + UUID.randomUUID();
        Administration.create(
                "/admin/clients",
                Map.of(
                        "id",
                        app,
                        "grants",
                        List.of("authorization_code"),
                        "redirect_uris",
                        List.of("https://app.example/")));
        String authorize = stack.issuer()
                + "/oauth/authorize?response_type=code&redirect_uri=https://app.example/&code_challenge_method=S256&code_challenge="
                + "c".repeat(43) + "&client_id=" + app;
        Browser squatter = new Browser();
        assertThat(squatter.open(authorize)
                        .logIn(account.credentials())
                        .press("Allow")
                        .url()
                        .getQuery())
                .contains("code=");
        Authenticator.enrol(auth, squatter.accessToken(), account.password());

        Mailbox.reset(auth, Mailbox.resetLink(auth, account.email()), CHOSEN).expect(200);

        Tokens.awaitRefused(stack, squatter.accessToken());
        assertThat(new Browser()
                        .open(authorize)
                        .logIn(account.withPassword(CHOSEN).credentials())
                        .heading())
                .isEqualTo("Allow access?");
    }

    @Test
    void resetLeavesTheSecondFactorOfAnAddressThatIsVerifiedOrThatAnAdminEntered() {
        Mailbox.verify(
                        auth,
                        Mailbox.verificationLink(
                                auth, account.email(), account.logIn().accessToken()))
                .expect(200);
        Credentials made = Credentials.random("made");
        for (Account owner : List.of(
                account,
                new Account(auth, Administration.create("/admin/users", made).text("id"), made))) {
            Authenticator app = Authenticator.enrol(auth, owner.logIn().accessToken(), owner.password());

            Mailbox.reset(auth, Mailbox.resetLink(auth, owner.email()), CHOSEN).expect(200);

            assertThat(owner.withPassword(CHOSEN).tryLogIn().expect(401).text("code"))
                    .isEqualTo("otp_required");
            owner.withPassword(CHOSEN).tryLogIn(app.nextCode()).expect(200);
        }
    }

    @Test
    void resetLetsInAUserWhoHasTriedTheOldPasswordTooOften() {
        IntStream.range(0, 10)
                .forEach(
                        round -> account.withPassword("not this one").tryLogIn().expect(401));
        account.tryLogIn().expect(429);

        Mailbox.reset(auth, Mailbox.resetLink(auth, account.email()), CHOSEN).expect(200);

        account.withPassword(CHOSEN).tryLogIn().expect(200);
    }

    @Test
    void everyChangeOfThePasswordIsMailed() {
        auth.post("/me/password")
                .bearer(account.logIn().accessToken())
                .json(Map.of("current_password", account.password(), "new_password", CHOSEN))
                .send()
                .expect(200);
        assertThat(Mailbox.await(account.email(), "password was changed", 1).text())
                .contains("from the IP address");

        Administration.call("PATCH", "/admin/users/" + account.id(), Map.of("password", CHOSEN))
                .expect(200);
        assertThat(Mailbox.await(account.email(), "password was changed", 2).text())
                .contains("by an administrator");
    }

    @Test
    void addressStaysOneAddress() {
        String name = "o'neil+" + UUID.randomUUID();
        Administration.create("/admin/users", Map.of("email", name + "@bücher.example"));

        auth.post("/password/forgot")
                .json(Map.of("email", name + "@bücher.example"))
                .send()
                .expect(202);

        assertThat(Mailbox.await(name + "@xn--bcher-kva.example", "Reset", 1).text())
                .doesNotContain(name);
        assertThat(auth.post("/password/forgot")
                        .json(Map.of("email", account.email() + "\r\nBcc: other@example.org"))
                        .send()
                        .expect(400)
                        .text("code"))
                .isEqualTo("invalid_email");
    }

    private JsonNode me(Login login) {
        return auth.get("/me").bearer(login.accessToken()).send().expect(200).json();
    }
}
