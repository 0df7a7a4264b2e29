package dev.rescind.core.shared.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogEnds;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.proof.Denial;
import dev.rescind.core.shared.proof.RecordBytes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;

/** Writes a channel's denied records to {@code <topic>.denied}, and keeps trying until Kafka has them. */
public final class DeniedTopic implements AutoCloseable {
    /** Counts the writes, with the tags {@code channel} and {@code reason}. */
    public static final String METRIC = "rescind.messages.denied";

    private static final System.Logger LOG = System.getLogger(DeniedTopic.class.getName());
    private static final String HEADER = "rescind-denied";
    private static final Executor LATER = CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS);

    private final LogWriter writer;
    private final LogEnds admin;
    private final Map<Denial, Runnable> counters = new EnumMap<>(Denial.class);
    private final Set<String> prepared = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean failing = new AtomicBoolean();
    private volatile boolean closed;

    public DeniedTopic(String channel, Map<String, ?> connection, Function<Denial, Runnable> counter) {
        KafkaClients clients = new KafkaClients(connection);
        writer = new LogWriter("denied-" + channel, clients);
        admin = new LogEnds(clients);
        for (Denial denial : Denial.values()) {
            counters.put(denial, counter.apply(denial));
        }
    }

    public CompletableFuture<Void> write(Arrival arrival, Denial denial) {
        CompletableFuture<Void> written = new CompletableFuture<>();
        attempt(record(arrival, denial, true), arrival, denial, written);
        return written.thenRun(Objects.requireNonNull(counters.get(denial)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Either completes written or tries again.
    private void attempt(
            ProducerRecord<byte[], byte[]> record, Arrival arrival, Denial denial, CompletableFuture<Void> written) {
        if (prepared.add(record.topic())) {
            // Fails harmlessly where the topic exists, or where an operator must create it.
            CompletableFuture.runAsync(() -> admin.admin()
                    .createTopics(List.of(new NewTopic(record.topic(), Optional.empty(), Optional.empty()))));
        }
        writer.send(List.of(record)).whenComplete((offset, failure) -> {
            if (failure == null) {
                failing.set(false);
                written.complete(null);
            } else if (!closed) {
                prepared.remove(record.topic());
                if (!failing.getAndSet(true)) {
                    LOG.log(
                            System.Logger.Level.WARNING,
                            "A denied record cannot be written to " + record.topic() + " yet: "
                                    + Threads.cause(failure));
                }
                // The added headers can push a record over the limit, and it must not block the channel for good.
                LATER.execute(() -> attempt(
                        failure instanceof RecordTooLargeException ? record(arrival, denial, false) : record,
                        arrival,
                        denial,
                        written));
            }
        });
    }

    private static ProducerRecord<byte[], byte[]> record(Arrival arrival, Denial denial, boolean whole) {
        RecordBytes bytes = arrival.bytes();
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                bytes.topic() + ".denied", whole ? bytes.key() : null, whole ? bytes.value() : null);
        for (Header header : arrival.headers()) {
            if (whole && !header.key().startsWith("rescind-")) {
                record.headers().add(header);
            }
        }
        record.headers()
                .add(HEADER, denial.code().getBytes(UTF_8))
                .add(HEADER + "-source", arrival.source().getBytes(UTF_8));
        if (!whole) {
            record.headers().add(HEADER + "-truncated", "true".getBytes(UTF_8));
        }
        return record;
    }

    @Override
    public void close() {
        closed = true;
        writer.close();
        admin.close();
    }
}
