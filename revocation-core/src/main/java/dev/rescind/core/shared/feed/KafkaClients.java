package dev.rescind.core.shared.feed;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Makes Rescind's Kafka clients from the application's connection settings, TLS and SASL included. */
public final class KafkaClients {
    /** The time limit of a single call to Kafka. */
    public static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** Settings meant for the application's own clients, which would break the log's guarantees. */
    private static final List<String> NOT_INHERITED =
            List.of("group.", "transaction", "interceptor.", "partitioner.", "key.", "value.", "client.id");

    private final Map<String, Object> connection = new HashMap<>();
    private final AtomicInteger serial = new AtomicInteger();

    public KafkaClients(Map<String, ?> settings) {
        settings.forEach((name, value) -> {
            if (NOT_INHERITED.stream().noneMatch(name::startsWith)) {
                connection.put(name, value);
            }
        });
    }

    /** A consumer assigned to partition 0, with no group, so that it leaves nothing behind on the broker. */
    public KafkaConsumer<byte[], byte[]> reader(String topic) {
        return reader(topic, Duration.ofMillis(500));
    }

    /** A reader that seeks needs a short {@code longPoll}, since it must wait for the fetch that is under way. */
    public KafkaConsumer<byte[], byte[]> reader(String topic, Duration longPoll) {
        Map<String, Object> settings = settings("reader");
        settings.put("enable.auto.commit", false);
        // An empty log would mean that nothing is revoked.
        settings.put("allow.auto.create.topics", false);
        settings.put("auto.offset.reset", "none");
        // An open transaction must not hold back the revocations after it; an aborted one only revokes more.
        settings.put("isolation.level", "read_uncommitted");
        settings.put("fetch.min.bytes", 1);
        settings.put("fetch.max.wait.ms", (int) longPoll.toMillis());
        settings.put("max.poll.records", 5000);
        KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(List.of(new TopicPartition(topic, 0)));
        consumer.seekToBeginning(consumer.assignment());
        return consumer;
    }

    public KafkaProducer<byte[], byte[]> writer() {
        Map<String, Object> settings = settings("writer");
        settings.put("acks", "all");
        settings.put("linger.ms", 0);
        // Duplicates do no harm here, and a producer without an id outlives a recreated topic.
        settings.put("enable.idempotence", false);
        settings.put("max.in.flight.requests.per.connection", 1);
        settings.put("max.block.ms", 1000);
        settings.put("delivery.timeout.ms", (int) TIMEOUT.toMillis());
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    public Admin admin() {
        return Admin.create(settings("admin"));
    }

    /** Closes without waiting for a broker that may be gone. */
    @SuppressWarnings("deprecation") // Its successor, CloseOptions, is missing before kafka-clients 4.1.
    public static void discard(@Nullable KafkaConsumer<byte[], byte[]> consumer) {
        if (consumer != null) {
            consumer.close(Duration.ZERO);
        }
    }

    public static <T> T await(Future<T> call) throws InterruptedException, ExecutionException, TimeoutException {
        return call.get(TIMEOUT.toMillis() + 500, TimeUnit.MILLISECONDS);
    }

    private Map<String, Object> settings(String role) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.put("client.id", "rescind-" + role + "-" + serial.incrementAndGet());
        settings.put("request.timeout.ms", (int) TIMEOUT.toMillis());
        settings.put("default.api.timeout.ms", (int) TIMEOUT.toMillis());
        settings.put("enable.metrics.push", false);
        settings.putIfAbsent("socket.connection.setup.timeout.ms", 2000);
        settings.putIfAbsent("socket.connection.setup.timeout.max.ms", 5000);
        return settings;
    }
}
