package dev.rescind.spring.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.fixture.TokenServer;
import dev.rescind.sandbox.Kafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;

/** A real broker and revocation log, with the keys and the token endpoint of an issuer. They end with the JVM. */
final class Surroundings {
    static final TestKey KEY = TestKey.ec();
    static final Kafka KAFKA = Kafka.start();
    static final TestLog LOG = new TestLog(KAFKA, "rescind");
    static final Admin ADMIN = Admin.create(connection());
    static final TokenServer TOKENS;
    private static final JwksServer KEYS;

    static {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(30));
        Awaitility.setDefaultPollDelay(Duration.ZERO);
        Awaitility.setDefaultPollInterval(Duration.ofMillis(25));
        try {
            TOKENS = new TokenServer(KEY);
            KEYS = new JwksServer();
            KEYS.publish(KEY);
            create(List.of(LOG.topics().revocations(), LOG.topics().receipts()));
            KEYS.vouchFor(LOG.end());
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private Surroundings() {}

    static String[] settings() {
        return new String[] {
            "spring.main.web-application-type=servlet",
            "server.address=127.0.0.1",
            "server.port=0",
            "spring.main.banner-mode=off",
            "logging.level.org.apache.kafka=error",
            "spring.kafka.bootstrap-servers=" + KAFKA.bootstrapServers(),
            "spring.kafka.consumer.auto-offset-reset=earliest",
            "spring.kafka.consumer.fetch-max-wait=20ms",
            "spring.kafka.listener.poll-timeout=100ms",
            "rescind.issuer=" + Draft.ISSUER,
            "rescind.jwks-url=" + KEYS.url(),
            "rescind.token-url=" + TOKENS.url() + "/oauth/token",
            "rescind.client.id=" + TokenServer.CLIENT,
            "rescind.client.key=" + TokenServer.KEY
        };
    }

    static Map<String, Object> connection() {
        return Map.of(
                "bootstrap.servers",
                KAFKA.bootstrapServers(),
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                20);
    }

    static void create(List<String> topics) throws Exception {
        ADMIN.createTopics(topics.stream()
                        .map(topic -> new NewTopic(topic, 1, (short) 1))
                        .toList())
                .all()
                .get();
    }

    /** All that the topic holds now, but for aborted transactions. */
    static List<ConsumerRecord<String, String>> read(String topic) {
        Map<String, Object> settings = new HashMap<>(connection());
        settings.put("isolation.level", "read_committed");
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            if (!consumer.partitionsFor(topic).isEmpty()) {
                TopicPartition partition = new TopicPartition(topic, 0);
                consumer.assign(List.of(partition));
                long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
                while (consumer.position(partition) < end) {
                    consumer.poll(Duration.ofMillis(20)).forEach(records::add);
                }
            }
            return records;
        }
    }

    static ConsumerRecord<String, String> awaitRecord(String topic, String key) {
        return await().ignoreExceptions()
                .until(
                        () -> read(topic).stream()
                                .filter(it -> key.equals(it.key()))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** As an outsider, with no signing. */
    static void write(String topic, String key, String value, Iterable<Header> headers) throws Exception {
        try (var producer = new KafkaProducer<>(connection(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, null, key, value, headers))
                    .get();
        }
    }

    /** The next offset that the group of this name would read from the topic of this name. */
    static long committed(String name) throws Exception {
        var offset = ADMIN.listConsumerGroupOffsets(name)
                .partitionsToOffsetAndMetadata()
                .get()
                .get(new TopicPartition(name, 0));
        return offset == null ? 0 : offset.offset();
    }

    static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }
}
