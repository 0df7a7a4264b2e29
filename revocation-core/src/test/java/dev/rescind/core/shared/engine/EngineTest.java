package dev.rescind.core.shared.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.common.Revocation;
import dev.rescind.core.Caller;
import dev.rescind.core.Rescind;
import dev.rescind.core.TokenRefusedException;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.shared.feed.Receipt;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.sandbox.Kafka;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The whole core on a real broker, through its promised face where that reaches. */
class EngineTest {
    private static Kafka kafka;

    private final TestLog log = new TestLog(kafka, UUID.randomUUID().toString());
    private final TestKey key = TestKey.ec();
    private JwksServer jwks;

    @BeforeAll
    static void startKafka() {
        kafka = Kafka.startProcess();
    }

    @AfterAll
    static void stopKafka() {
        kafka.close();
    }

    @BeforeEach
    void publishKey() throws IOException {
        jwks = new JwksServer();
        jwks.publish(key);
    }

    @AfterEach
    void close() {
        jwks.close();
        log.close();
    }

    @Test
    void programIsReadyOnlyWithTheLogAndThenChecksAndObserves() throws Exception {
        List<Revocation> observed = new CopyOnWriteArrayList<>();
        Draft draft = key.draft().claim("aud", "reports").claim("scope", "a b");
        String token = draft.sign();
        Rescind rescind = Rescind.builder("test", Draft.ISSUER + "/", connection())
                .jwksUrl(jwks.url())
                .topicPrefix(log.topics().prefix())
                .audience("reports")
                .onRevocation(observed::add)
                .start();
        try (rescind) {
            await().until(() -> rescind.trouble().orElse("").contains("does not exist"));
            assertThat(rescind.isReady()).isFalse();
            assertThat(outcome(rescind, "Bearer " + token)).isEqualTo("503 view_stale [Retry-After]");

            log.create();
            await().until(rescind::isReady);
            Caller caller = rescind.check(token);
            assertThat(caller.subject()).isEqualTo(draft.text("sub"));
            assertThat(caller.roles()).containsExactly("user");
            assertThat(caller.scopes()).containsExactlyInAnyOrder("a", "b");
            assertThat(outcome(rescind, " bearer  " + token)).isEqualTo("admitted");
            assertThat(outcome(rescind, null)).isEqualTo("401 token_missing [WWW-Authenticate]");
            assertThat(outcome(rescind, "Basic " + token)).startsWith("401 token_missing");
            assertThat(outcome(rescind, "Bearer " + key.draft().sign())).startsWith("401 token_wrong_audience");

            Revocation revocation = TestLog.forced(caller.session());
            log.append(revocation);
            await().until(() -> observed.contains(revocation));
            assertThat(outcome(rescind, "Bearer " + token)).startsWith("401 token_revoked");
        }
        assertThat(outcome(
                        rescind, "Bearer " + key.draft().claim("aud", "reports").sign()))
                .startsWith("503");
    }

    @Test
    void builderRefusesWhatCouldNeverBecomeReady() {
        assertThatThrownBy(Rescind.builder("test", Draft.ISSUER, Map.of())::start)
                .hasMessageContaining("bootstrap.servers");
        assertThatThrownBy(Rescind.builder("test", "auth.example.org", connection())::start)
                .hasMessageContaining("URL");
        assertThatThrownBy(() ->
                        Rescind.builder("test", Draft.ISSUER, connection()).maxStaleness(Duration.ZERO))
                .hasMessageContaining("from 1s");
    }

    @Test
    void receiptWaitsForAConnectionThatIsStillClosingWhileTheViewGoesOn() throws Exception {
        log.create();
        EngineBuilder builder = new EngineBuilder("test", Draft.ISSUER, connection());
        builder.jwksUrl(jwks.url());
        builder.topicPrefix(log.topics().prefix());
        builder.maxStaleness(Duration.ofSeconds(2));
        List<Long> reported = new ArrayList<>();
        try (Engine engine = builder.start();
                KafkaConsumer<byte[], byte[]> receipts =
                        log.clients().reader(log.topics().receipts())) {
            Supplier<List<Long>> positions = () -> {
                receipts.poll(Duration.ofMillis(50))
                        .forEach(record -> reported.add(
                                Receipt.read(record.value()).orElseThrow().position()));
                return reported;
            };
            await().until(engine::isReady);
            VerifiedToken token = engine.verifier().verifyBlocking(key.draft().sign());
            VerifiedToken later = engine.verifier().verifyBlocking(key.draft().sign());
            HeldConnection connection = new HeldConnection();
            engine.connections().watch(token, connection);

            log.append(TestLog.forced(token.session()));
            log.append(TestLog.forced(later.session()));

            await().until(() -> engine.connections().objection(later).equals(Optional.of(Refusal.TOKEN_REVOKED)));
            assertThat(connection.told).containsExactly(Refusal.TOKEN_REVOKED);
            int before = positions.get().size();
            await().until(() -> positions.get().size() >= before + 3);
            assertThat(reported).containsOnly(0L);

            connection.closed.complete(true);
            await().until(() -> positions.get().contains(2L));
        }
    }

    private static Map<String, String> connection() {
        return Map.of("bootstrap.servers", kafka.bootstrapServers());
    }

    private static String outcome(Rescind rescind, @Nullable String header) {
        try {
            rescind.checkHeader(header);
            return "admitted";
        } catch (TokenRefusedException e) {
            return e.status() + " " + e.code() + " " + e.headers().keySet();
        }
    }
}
