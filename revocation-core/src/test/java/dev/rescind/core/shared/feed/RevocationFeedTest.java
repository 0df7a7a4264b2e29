package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.sandbox.Kafka;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RevocationFeedTest {
    private static Kafka kafka;

    private final RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
    private final AtomicLong nanos = new AtomicLong();
    private final Freshness freshness = new Freshness(nanos::get, Duration.ofSeconds(1), false);
    private final List<String> announced = new CopyOnWriteArrayList<>();
    private final TestLog log = new TestLog(kafka, UUID.randomUUID().toString());
    private Optional<LogPosition> snapshot = Optional.empty();
    private JwksServer jwks;
    private IssuerKeys keys;
    private RevocationFeed feed;

    @BeforeAll
    static void startKafka() {
        // A broker that would create the topic if the feed asked it to.
        kafka = Kafka.startProcess(Map.of("auto.create.topics.enable", "true"));
    }

    @AfterAll
    static void stopKafka() {
        kafka.close();
    }

    @BeforeEach
    void prepare() throws IOException {
        jwks = new JwksServer();
        keys = new IssuerKeys(new HttpKeySource(jwks.url()), List.of());
        feed = new RevocationFeed(
                "test",
                log.clients(),
                log.topics(),
                new ViewWriter(view, freshness, it -> announced.add(it.id())),
                freshness,
                keys.statements(),
                () -> snapshot);
    }

    @AfterEach
    void close() {
        keys.close();
        feed.close();
        jwks.close();
        log.close();
    }

    @Test
    void missingTopicIsNotCreatedAndAnEmptyOneIsReady() throws Exception {
        feed.start();
        await().until(() -> feed.trouble().orElse("").contains("does not exist"));
        assertThatThrownBy(() -> new LogPages(log.clients(), log.topics(), InstantSource.system()).read(0, 1))
                .isInstanceOf(KafkaException.class);
        assertThat(log.admin().listTopics().names().get())
                .doesNotContain(log.topics().revocations());
        assertThat(freshness.mayServe()).isFalse();
        log.create();
        await().until(freshness::mayServe);
        assertThat(log.admin().listGroups().all().get()).isEmpty();
    }

    @Test
    void whollyExpiredLogIsReady() throws Exception {
        log.create();
        log.append(TestLog.forced("gone"));
        deleteBefore(1);
        feed.start();
        await().until(freshness::mayServe);
        assertThat(view.size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "past what has expired, 1, , 0, 0, b c",
        "after the snapshot, 1, own, 2, 0, c",
        "past what has expired since the snapshot, 2, own, 1, 0, c",
        "at the start for a snapshot of another topic, 0, other, 2, 0, a b c",
        "at the start for a snapshot beyond the end, 0, own, 4, 0, a b c",
        "at the start for a snapshot that the log no longer reaches back to, 2, own, 1, 2, c"
    })
    void readingBegins(String where, long oldestLive, @Nullable String topic, long offset, long deleted, String read)
            throws Exception {
        log.create();
        for (String id : List.of("a", "b", "c")) {
            log.append(TestLog.forced(id));
        }
        deleteBefore(deleted);
        jwks.vouchFor(log.end(), oldestLive);
        snapshot = Optional.ofNullable(topic)
                .map(name -> new LogPosition(name.equals("own") ? log.end().log() : name, offset));

        feed.start();

        await().until(freshness::mayServe);
        assertThat(Stream.of("a", "b", "c").filter(id -> view.standing(id) == Standing.FORCED))
                .as(where)
                .containsExactly(read.split(" "));
    }

    @Test
    void oldSnapshotDoesNotHideLiveRecordsThatWereDeletedAfterIt() throws Exception {
        log.create();
        for (String id : List.of("a", "b", "c")) {
            log.append(TestLog.forced(id));
        }
        deleteBefore(2);
        jwks.vouchFor(log.end(), 0);
        snapshot = Optional.of(new LogPosition(log.end().log(), 1));

        feed.start();

        await().until(() -> view.standing("c") == Standing.FORCED);
        awaitAWholeProbe();
        assertThat(freshness.mayServe()).isFalse();
    }

    private void deleteBefore(long offset) throws Exception {
        log.admin()
                .deleteRecords(
                        Map.of(new TopicPartition(log.topics().revocations(), 0), RecordsToDelete.beforeOffset(offset)))
                .all()
                .get();
    }

    @Test
    void logEndingInATransactionMarkerIsReady() throws Exception {
        log.create();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", kafka.bootstrapServers(), "transactional.id", "writer");
        try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(log.recordOf(TestLog.forced("a"))).get();
            producer.commitTransaction();
        }
        await().until(() -> log.end().offset() == 2);
        feed.start();
        await().until(freshness::mayServe);
        assertThat(view.standing("a")).isEqualTo(Standing.FORCED);
        assertThat(feed.lag()).isZero();
    }

    @Test
    void garbageBetweenRevocationsIsCountedAndSkipped() throws Exception {
        log.create();
        log.append(TestLog.forced("a"));
        log.appendRaw(new byte[] {0, -1, '{'});
        log.appendRaw(null);
        log.append(TestLog.forced("b"));
        feed.start();
        await().until(freshness::mayServe);
        assertThat(List.of(view.standing("a"), view.standing("b"))).containsOnly(Standing.FORCED);
        assertThat(feed.unreadable()).isEqualTo(2);
    }

    @Test
    void backlogIsWholeWhenReadyAndOnlyLaterNewsIsAnnounced() throws Exception {
        log.create();
        try (var producer = log.clients().writer()) {
            IntStream.range(0, 12_000).forEach(i -> producer.send(log.recordOf(TestLog.forced("old-" + i))));
        }
        feed.start();
        freshness.waitUntil(freshness::mayServe, Duration.ofSeconds(10));
        assertThat(view.size()).isEqualTo(12_000);
        log.append(TestLog.forced("old-1"));
        log.append(TestLog.forced("new"));
        await().until(() -> announced.contains("new"));
        assertThat(announced).containsExactly("new");
    }

    @Test
    void recreatedTopicIsReadAtOnceButTrustedOnlyWhenTheIssuerVouches() throws Exception {
        log.create();
        log.append(TestLog.forced("a"));
        log.append(TestLog.forced("b"));
        feed.start();
        await().until(freshness::mayServe);

        log.delete();
        log.create();
        log.append(TestLog.forced("c"));
        await().until(() -> feed.trouble().orElse("").contains("vouched") && view.standing("c") == Standing.FORCED);
        nanos.addAndGet(Duration.ofSeconds(2).toNanos());
        awaitAWholeProbe();
        assertThat(freshness.mayServe()).isFalse();

        jwks.vouchFor(new LogPosition(log.end().log(), 2));
        awaitAWholeProbe();
        assertThat(freshness.mayServe()).isFalse();
        log.append(TestLog.forced("d"));
        await().until(freshness::mayServe);
        assertThat(view.size()).isEqualTo(4);
    }

    @Test
    void brokerOutageMakesTheViewStaleUntilItReturns() throws Exception {
        log.create();
        feed.start();
        await().until(freshness::mayServe);
        kafka.process().freeze();
        try {
            await().until(() -> feed.trouble().isPresent());
            nanos.addAndGet(Duration.ofSeconds(2).toNanos());
            assertThat(freshness.mayServe()).isFalse();
            assertThat(feed.died()).isFalse();
        } finally {
            kafka.process().thaw();
        }
        log.append(TestLog.forced("after"));
        await().atMost(Duration.ofSeconds(30))
                .until(() -> freshness.mayServe() && view.standing("after") == Standing.FORCED);
    }

    /** A probe of an unvouched log fetches twice, and the periodic reading adds some. */
    private void awaitAWholeProbe() {
        int before = jwks.statementFetches();
        await().until(() -> jwks.statementFetches() >= before + 6);
    }
}
