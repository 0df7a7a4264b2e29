package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Metrics;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way of ending something reaches the log and the other instances. */
class EndingsTest {
    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();
    private final Account account = Account.signUp(stack);

    @ParameterizedTest
    @CsvSource({
        "access token, logout",
        "refresh token, logout",
        "other device, session_ended",
        "new password, password_changed",
        "own deletion, account_deleted",
        "admin logout, admin_logout",
        "admin ends one, admin_logout",
        "reset, password_reset",
        "role, role_removed",
        "disabling, account_disabled",
        "deletion, account_deleted"
    })
    void endedSessionIsPublishedAndRefusedEverywhere(String way, String reason) {
        Login login = account.logIn();
        Tokens.assertAccepted(stack, login.accessToken());

        ending(way, login).send().expect(200);

        Answers.assertProblem(auth.get("/me").bearer(login.accessToken()).send(), 401, "token_revoked");
        Tokens.awaitRefused(stack, login.accessToken());
        Answers.assertProblem(login.tryRefresh(auth), 401, "invalid_refresh_token");
        Message record =
                Topic.revocations(stack).awaitOne(message -> message.key().equals(login.sessionId()));
        assertThat(record.header("ce_specversion")).isEqualTo("1.0");
        JsonNode entry = record.json();
        assertThat(entry.path("kind").asText()).isEqualTo("session");
        assertThat(entry.path("subject").asText()).isEqualTo(account.id());
        assertThat(entry.path("reason").asText()).isEqualTo(reason);
        assertThat(entry.path("voluntary").asBoolean()).isEqualTo(reason.equals("logout"));
        assertThat(entry.path("until").asLong())
                .isGreaterThanOrEqualTo(
                        Tokens.claims(login.accessToken()).path("exp").asLong() + 24 * 3600);
        Message event = Topic.identityEvents(stack)
                .awaitOne(message -> message.header("ce_type").endsWith("session.ended")
                        && message.value().contains(login.sessionId()));
        assertThat(event.json().path("reason").asText()).isEqualTo(reason);
    }

    private Http.Request ending(String way, Login login) {
        String user = "/admin/users/" + account.id();
        return switch (way) {
            case "access token" -> auth.post("/logout").bearer(login.accessToken());
            case "refresh token" -> auth.post("/logout").json(Map.of("refresh_token", login.refreshToken()));
            case "other device" ->
                auth.delete("/sessions/" + login.sessionId())
                        .bearer(account.logIn().accessToken());
            case "new password" ->
                auth.post("/me/password")
                        .bearer(account.logIn().accessToken())
                        .json(Map.of(
                                "current_password",
                                account.credentials().password(),
                                "new_password",
                                "another password"));
            case "own deletion" -> auth.delete("/me").bearer(login.accessToken());
            case "admin logout" -> asAdmin(auth.post(user + "/logout"));
            case "admin ends one" -> asAdmin(auth.delete(user + "/sessions/" + login.sessionId()));
            case "reset" -> asAdmin(auth.patch(user).json(Map.of("password", "another password")));
            case "role" -> asAdmin(auth.patch(user).json(Map.of("roles", List.of())));
            case "disabling" -> asAdmin(auth.patch(user).json(Map.of("disabled", true)));
            case "deletion" -> asAdmin(auth.delete(user));
            default -> throw new IllegalArgumentException(way);
        };
    }

    private Http.Request asAdmin(Http.Request request) {
        return request.bearer(Account.admin(stack).accessToken());
    }

    @Test
    void revokedTokenIsRefusedWhileItsSessionGoesOn() {
        Login first = account.logIn();
        Login second = first.refresh(auth);
        String jti = Tokens.claims(first.accessToken()).path("jti").asText();
        Supplier<Response> question = () -> auth.get("/tokens/revocation/" + jti)
                .bearer(second.accessToken())
                .send();
        assertThat(question.get().expect(404).body()).isEqualTo("false");

        auth.delete("/tokens/revocation").bearer(first.accessToken()).send().expect(200);

        Tokens.awaitRefused(stack, first.accessToken());
        Tokens.assertAccepted(stack, second.accessToken());
        assertThat(question.get().expect(200).body()).isEqualTo("true");
        auth.get("/tokens/revocation/" + jti).send().expect(401);
        auth.get("/tokens/revocation/list").bearer(second.accessToken()).send().expect(403);
        assertThat(asAdmin(auth.get("/tokens/revocation/list"))
                        .send()
                        .expect(200)
                        .json()
                        .path("items"))
                .isNotEmpty();
        assertThat(Topic.revocations(stack)
                        .awaitOne(message -> message.key().equals(jti))
                        .json()
                        .path("kind")
                        .asText())
                .isEqualTo("token");
    }

    @Test
    void garbageBetweenTwoRevocationsHidesNeither() {
        Login first = account.logIn();
        Login second = account.logIn();

        auth.post("/logout").bearer(first.accessToken()).send().expect(200);
        Topic.revocations(stack).write(new Message("", "{\"id\":", Map.of()), new Message("x", "", Map.of()));
        auth.post("/logout").bearer(second.accessToken()).send().expect(200);

        Tokens.awaitRefused(stack, first.accessToken(), second.accessToken());
        assertThat(Metrics.read(stack.orders(0), "rescind_feed_unreadable_total"))
                .isGreaterThanOrEqualTo(2);
    }

    @Test
    void anotherUsersSessionCannotBeEnded() {
        Login victim = account.logIn();

        Response answer = auth.delete("/sessions/" + victim.sessionId())
                .bearer(Account.signUp(stack).logIn().accessToken())
                .send();

        Answers.assertProblem(answer, 404, "not_found");
        Tokens.assertAccepted(stack, victim.refresh(auth).accessToken());
    }
}
