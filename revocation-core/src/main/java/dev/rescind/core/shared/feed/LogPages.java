package dev.rescind.core.shared.feed;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.common.shared.Topics;
import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Lists live revocations from the log itself, since the view keeps only fingerprints. */
public final class LogPages {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(3);

    public record Page(List<Revocation> items, @Nullable String next) {}

    private final KafkaClients clients;
    private final TopicPartition partition;
    private final InstantSource clock;

    public LogPages(KafkaClients clients, Topics topics, InstantSource clock) {
        this.clients = clients;
        this.partition = new TopicPartition(topics.revocations(), 0);
        this.clock = clock;
    }

    public Page read(long from, int limit) {
        return read(from, limit, id -> true);
    }

    /** Blocks. A page that runs out of time may be short, or empty, and still have a successor. */
    public Page read(long from, int limit, Predicate<String> wanted) {
        KafkaConsumer<byte[], byte[]> consumer = clients.reader(partition.topic());
        try {
            long next = Math.max(from, consumer.position(partition));
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            consumer.seek(partition, Math.min(next, end));
            Map<String, Revocation> live = new LinkedHashMap<>();
            long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
            long now = clock.millis() / 1000;
            while (next < end && System.nanoTime() - deadline < 0) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (live.size() == limit) {
                        return new Page(List.copyOf(live.values()), Long.toString(record.offset()));
                    }
                    RevocationJson.read(record.value())
                            .filter(revocation -> revocation.until() >= now && wanted.test(revocation.id()))
                            .ifPresent(revocation -> live.merge(revocation.id(), revocation, LogPages::merged));
                }
                next = consumer.position(partition);
            }
            return new Page(List.copyOf(live.values()), next < end ? Long.toString(next) : null);
        } finally {
            KafkaClients.discard(consumer);
        }
    }

    private static Revocation merged(Revocation first, Revocation second) {
        Revocation worse = first.voluntary() ? second : first;
        return new Revocation(
                worse.kind(),
                worse.id(),
                worse.subject(),
                worse.reason(),
                worse.voluntary(),
                Math.max(first.until(), second.until()));
    }
}
