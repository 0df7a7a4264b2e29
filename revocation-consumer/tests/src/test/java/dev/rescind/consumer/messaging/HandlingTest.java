package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.common.shared.Reason;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.fixture.TokenServer;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@TestProfile(Shop.class)
class HandlingTest extends ShopFixture {
    @ParameterizedTest
    @ValueSource(strings = {"blocking", "event-loop", "reactive", "concurrent", "manual"})
    void interleavedMessagesEachRunAsTheirOwnUserOrAreDenied(String channel) throws Exception {
        List<String> tokens = List.of(
                user.sign(),
                key.draft().sign(),
                key.draft().claim("groups", List.of("guest")).sign());
        Map<String, String> expected = new HashMap<>();
        Map<String, String> denials = new HashMap<>();
        Random random = new Random(15);
        for (int index = 0; index < 40; index++) {
            String payload = unique();
            ProducerRecord<byte[], byte[]> record = bare(channel, payload);
            int sender = random.nextInt(4);
            if (sender < 3) {
                signer.signAsUser(record, tokens.get(sender));
            }
            if (sender < 2) {
                expected.put(
                        payload,
                        TokenServer.claims(tokens.get(sender)).path("sub").asText());
            } else {
                denials.put(payload, sender == 2 ? "forbidden" : "missing");
            }
            broker.write(record);
        }

        expected.forEach((payload, subject) ->
                assertThat(runs.awaitOne(payload).subject()).isEqualTo(subject));
        await().pollDelay(Duration.ZERO)
                .atMost(LIMIT)
                .untilAsserted(() -> assertThat(broker.read(channel + ".denied").stream()
                                .filter(record -> record.key() != null)
                                .map(record -> Map.entry(
                                        new String(record.key(), UTF_8), Broker.header(record, "rescind-denied"))))
                        .containsAll(denials.entrySet()));
        assertThat(denials.keySet())
                .isNotEmpty()
                .allMatch(payload -> runs.of(payload).isEmpty());
    }

    @Test
    void handlersThatRunAtOnceKeepTheirUsers() throws Exception {
        Map<String, Draft> senders =
                Stream.generate(key::draft).limit(6).collect(Collectors.toMap(draft -> unique(), draft -> draft));
        for (var sender : senders.entrySet()) {
            runs.hold(sender.getKey());
            broker.write(signed("concurrent", sender.getKey(), sender.getValue()));
        }
        senders.keySet().forEach(runs::awaitOne);
        senders.forEach((payload, sender) -> {
            runs.hold(payload).complete(null);
            await().pollDelay(Duration.ZERO).until(() -> runs.of(payload).size() >= 2);
            assertThat(runs.of(payload)).extracting(Runs.Run::subject).containsOnly(sender.text("sub"));
        });
    }

    @Test
    void handlerReadsClaimsActorAndAnIdThatACopyShares() throws Exception {
        String payload = unique();
        ProducerRecord<byte[], byte[]> record = signed("blocking", payload, user.claim("plan", "gold"));
        broker.write(record);
        broker.write(record);
        Runs.Run other = runs.awaitOne(write("blocking"));

        Runs.Run run = runs.awaitOne(payload);
        assertThat(run.roles()).containsExactly("user");
        assertThat(run.actor()).isEqualTo(TokenServer.CLIENT);
        assertThat(run.token().<String>getClaim("plan")).isEqualTo("gold");
        assertThat(runs.of(payload))
                .extracting(Runs.Run::id)
                .containsExactly(run.id(), run.id())
                .doesNotContain(other.id());
    }

    @Test
    void permissionNeedsItsScope() throws Exception {
        assertThat(broker.deniedAs(broker.write(signed("scoped", unique(), user))))
                .isEqualTo("forbidden");
        user.claim("scope", "orders:write");
        assertRunsAs(user, write("scoped"));
    }

    @Test
    void messageOutlivesItsAccessTokenButNotItsContext() throws Exception {
        long now = Instant.now().getEpochSecond();
        user.claim("exp", now - 3600).claim("horizon", now + 60);
        assertRunsAs(user, write("blocking"));
        assertThat(broker.deniedAs(broker.write(signed("blocking", unique(), user.claim("horizon", now - 31)))))
                .isEqualTo("expired");
    }

    @Test
    void logoutDeniesByTheChannelsPolicyAndLogoutEverywhereThenDeniesOnBoth() throws Exception {
        ProducerRecord<byte[], byte[]> strict = signed("blocking", unique(), user);
        String payload = unique();
        ProducerRecord<byte[], byte[]> lenient = signed("lenient", payload, user);

        end(user, Reason.LOGOUT);
        assertThat(broker.deniedAs(broker.write(strict))).isEqualTo("revoked");
        broker.write(lenient);
        assertRunsAs(user, payload);

        end(user, Reason.LOGOUT_EVERYWHERE);
        assertThat(broker.deniedAs(broker.write(strict))).isEqualTo("revoked");
        assertThat(broker.deniedAs(broker.write(lenient))).isEqualTo("revoked");
        assertThat(runs.of(payload)).hasSize(1);
    }

    @Test
    void messageBehindASlowHandlerIsCheckedOnlyWhenItsTurnComes() throws Exception {
        String slow = unique();
        String waiting = unique();
        CompletableFuture<Void> hold = runs.hold(slow);
        broker.write(signed("blocking", slow, key.draft()));
        RecordMetadata queued = broker.write(signed("blocking", waiting, user));
        runs.awaitOne(slow);
        // A round trip through another channel, in which this one has had every chance to read ahead.
        runs.awaitOne(write("lenient"));
        end(user, Reason.LOGOUT_EVERYWHERE);
        hold.complete(null);
        assertThat(broker.deniedAs(queued)).isEqualTo("revoked");
        assertThat(runs.of(waiting)).isEmpty();
    }

    @Test
    void staleViewPausesTheChannelAndLosesNothing() throws Exception {
        log.delete();
        Draft revoked = key.draft();
        String good = unique();
        String bad = unique();
        RecordMetadata doomed;
        try {
            awaitHealth(503);
            RecordMetadata waiting = broker.write(signed("blocking", good, user));
            doomed = broker.write(signed("blocking", bad, revoked));
            await().during(Duration.ofSeconds(1)).until(() -> runs.of(good).isEmpty() && !broker.committed(waiting));
        } finally {
            log.create();
            log.append(TestLog.forced(revoked.text("sid")));
            jwks.vouchFor(log.end());
        }
        assertRunsAs(user, good);
        assertThat(broker.deniedAs(doomed)).isEqualTo("revoked");
        assertThat(runs.of(bad)).isEmpty();
    }

    @Test
    void unreachableKeysPauseTheChannelAndLoseNothing() throws Exception {
        jwks.failing(true);
        issuer.signWith(jwks.publish(TestKey.ec()));
        String payload = write("blocking");
        int fetches = jwks.fetches();
        await().until(() -> jwks.fetches() >= fetches + 2);
        assertThat(runs.of(payload)).isEmpty();
        jwks.failing(false);
        assertRunsAs(user, payload);
    }
}
