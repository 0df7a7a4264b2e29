package dev.rescind.benchmarks;

import dev.rescind.common.shared.Reason;
import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.sandbox.Kafka;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Revocation logs on a real broker, and the bare clients that Rescind's are compared with. */
record Logs(Kafka kafka) {
    /** With the ids of the numbers below {@code entries}, in records as the auth-service writes them. */
    Topics fill(String prefix, int entries) throws InterruptedException, ExecutionException {
        Topics topics = new Topics(prefix);
        try (Admin admin = Admin.create(connection())) {
            admin.createTopics(List.of(
                            new NewTopic(topics.revocations(), 1, (short) 1),
                            new NewTopic(topics.receipts(), 1, (short) 1)))
                    .all()
                    .get();
        }
        try (KafkaProducer<byte[], byte[]> producer = producer(
                Map.of("linger.ms", 20, "batch.size", 256 * 1024, "max.in.flight.requests.per.connection", 1))) {
            Future<?> last = CompletableFuture.completedFuture(0);
            for (int number = 0; number < entries; number++) {
                last = producer.send(record(topics, number));
            }
            last.get();
        }
        return topics;
    }

    static ProducerRecord<byte[], byte[]> record(Topics topics, int number) {
        return new CloudEvents(Issuer.URL)
                .revocation(
                        topics,
                        Reason.LOGOUT_EVERYWHERE.revoke(
                                "session", Issuer.id(number), Issuer.id(-number), Issuer.tomorrow()));
    }

    /** What a reader of the whole log is sent, since the broker sends its files as they are. */
    long bytes(Topics topics) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(connection())) {
            return admin
                    .describeLogDirs(List.of(admin.describeCluster()
                            .nodes()
                            .get()
                            .iterator()
                            .next()
                            .id()))
                    .allDescriptions()
                    .get()
                    .values()
                    .stream()
                    .flatMap(folders -> folders.values().stream())
                    .flatMap(folder -> folder.replicaInfos().entrySet().stream())
                    .filter(replica -> replica.getKey().topic().equals(topics.revocations()))
                    .mapToLong(replica -> replica.getValue().size())
                    .sum();
        }
    }

    Map<String, Object> connection() {
        return Map.of("bootstrap.servers", kafka.bootstrapServers());
    }

    KafkaProducer<byte[], byte[]> producer(Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(connection());
        settings.putAll(more);
        settings.put("acks", "all");
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** With the very settings of Rescind's own. */
    KafkaConsumer<byte[], byte[]> consumer(Topics topics) {
        return new KafkaClients(connection()).reader(topics.revocations());
    }
}
