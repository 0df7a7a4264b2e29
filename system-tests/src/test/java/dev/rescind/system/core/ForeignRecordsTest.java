package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import dev.rescind.system.messaging.Client;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resource services may write to the log, so a record that the auth-service did not make must do no more than revoke. */
class ForeignRecordsTest {
    private static final Duration LONGEST = Duration.ofDays(32);

    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();
    private final Topic log = Topic.revocations(stack);
    private final Account account = Account.signUp(stack);
    private final long tomorrow = Instant.now().plus(Duration.ofDays(1)).getEpochSecond();

    @ParameterizedTest
    @ValueSource(strings = {"account_disabled", "account_deleted", "password_reset", "revocation_limit"})
    void recordEndsItsSessionAndLeavesTheAccountAloneWhateverItsReason(String reason) {
        Login named = account.logIn();
        Login other = account.logIn();

        log.write(Message.revocation("session", named.sessionId(), reason, tomorrow));

        assertOnlyEnded(named, other);
    }

    @Test
    void genuineRecordDoesNotVouchForAnotherSession() {
        Account disabled = Account.signUp(stack);
        String ended = disabled.logIn().sessionId();
        Administration.call("PATCH", "/admin/users/" + disabled.id(), Map.of("disabled", true))
                .expect(200);
        Message genuine = log.awaitOne(message -> message.key().equals(ended));
        Login named = account.logIn();
        Login other = account.logIn();

        log.write(new Message(
                named.sessionId(),
                genuine.value().replace(ended, named.sessionId()).replace(disabled.id(), account.id()),
                genuine.headers()));

        assertOnlyEnded(named, other);
    }

    @Test
    void recordRevokesAKeysTokensAndLeavesTheKeyWorking() {
        Client client = Client.register(stack, Map.of());
        String before = client.logIn();

        log.write(Message.revocation("session", client.keyId(), "api_key_deleted", tomorrow));

        Tokens.awaitRefused(stack, before);
        await().until(() -> stored(client.keyId()).isPresent());
        Tokens.assertAccepted(stack, client.logIn());
    }

    @ParameterizedTest
    @ValueSource(longs = {1_800_000_000_000L, 99_999_999_999L, Long.MAX_VALUE})
    void untilFarAheadRevokesAndIsCappedByEveryReader(long until) {
        String token = account.logIn().accessToken();
        String id = Tokens.claims(token).path("jti").asText();

        log.write(Message.revocation("token", id, "token_revoked", until));

        Tokens.awaitRefused(stack, token);
        await().until(() -> stored(id).isPresent() && listed(auth, id).isPresent());
        assertThat(List.of(stored(id), listed(auth, id), listed(stack.orders(0).http(), id)))
                .allSatisfy(
                        entry -> assertThat(entry.orElseThrow().path("until").asLong())
                                .isBetween(tomorrow, Instant.now().plus(LONGEST).getEpochSecond()));
    }

    private void assertOnlyEnded(Login named, Login other) {
        Tokens.awaitRefused(stack, named.accessToken());
        // Whatever the record does to the account, it does as the store takes it in.
        await().until(() -> stored(named.sessionId()).isPresent());
        named.tryRefresh(auth).expect(401);
        Tokens.assertAccepted(
                stack, account.logIn().accessToken(), other.refresh(auth).accessToken());
    }

    private Optional<JsonNode> stored(String id) {
        return stack.redis().command("KEYS", "*:revocations").stream()
                .filter(key -> stack.redis().command("HEXISTS", key, id).contains("1"))
                .map(key ->
                        new Message(id, stack.redis().command("HGET", key, id).get(0), Map.of()).json())
                .findFirst();
    }

    private Optional<JsonNode> listed(Http service, String id) {
        String admin = Account.admin(stack).accessToken();
        Function<String, JsonNode> page = query -> service.get("/tokens/revocation/list" + query)
                .bearer(admin)
                .send()
                .expect(200)
                .json();
        return Stream.iterate(
                        page.apply(""),
                        Objects::nonNull,
                        last -> last.hasNonNull("next")
                                ? page.apply("?cursor=" + last.path("next").asText())
                                : null)
                .flatMap(found -> found.path("items").valueStream())
                .filter(entry -> entry.path("id").asText().equals(id))
                .findFirst();
    }
}
