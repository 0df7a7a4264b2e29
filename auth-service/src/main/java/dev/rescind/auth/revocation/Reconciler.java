package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Reason;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPosition;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Copies the log into the store: revocations that a resource service wrote, and those that a failover or a restored
 * backup lost. Not thread-safe.
 */
@Singleton
final class Reconciler {
    private static final Logger LOG = Logger.getLogger(Reconciler.class);
    private static final Script<WrittenBack> WRITE_BACK = Script.of("revocation/write-back", WrittenBack.class);
    private static final int BATCH = 20_000;
    private static final int MAX_ID = 256;

    /** These also disable the account, which only the auth-service may do. */
    private static final Set<String> ACCOUNT_REASONS =
            Set.of(Reason.ACCOUNT_DISABLED.wireName(), Reason.ACCOUNT_DELETED.wireName());

    /**
     * One record of the log.
     *
     * @param own whether it has the auth-service's MAC
     * @param spare set if the record is not believed: an API key that it names is not deleted, but goes on with
     *     this id as its tokens' {@code sid}
     */
    private record Entry(
            Revocation revocation,
            boolean own,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String spare) {}

    /** {@code restored} counts the sessions and keys that the store still had as live. */
    private record WrittenBack(int restored) {}

    /** One stretch of the log. {@code latest} is the last expiry of anything that can have been issued. */
    private static final class Batch {
        final Map<Integer, List<Entry>> entries = new HashMap<>();
        final Map<Long, Long> marks = new HashMap<>();
        final long latest;
        final long unsealedTo;
        long reached;
        String witness = "";

        Batch(long from, long latest, long unsealedTo) {
            this.unsealedTo = unsealedTo;
            this.reached = from;
            this.latest = latest;
        }
    }

    private final Outbox outbox;
    private final LogStateStore states;
    private final RecordSeals seals;
    private final KafkaClients kafka;
    private final Lifetimes lifetimes;
    private final TopicSetup topics;
    private final TopicPartition partition;
    private final Counter restored;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private String log = "";

    Reconciler(
            Outbox outbox,
            LogStateStore states,
            RecordSeals seals,
            KafkaClients kafka,
            Lifetimes lifetimes,
            TopicSetup topics,
            CheckedSettings settings,
            MeterRegistry registry) {
        this.outbox = outbox;
        this.states = states;
        this.seals = seals;
        this.kafka = kafka;
        this.lifetimes = lifetimes;
        this.topics = topics;
        this.partition = new TopicPartition(settings.topics().revocations(), 0);
        this.restored = registry.counter("rescind.revocations.restored");
    }

    /** Returns the offset that it has read to, or nothing if the log no longer has a record that was read before. */
    OptionalLong reconcile(LogState state, List<Checkpoint> checkpoints, long start, LogPosition end) {
        long from = Math.max(
                start, checkpoints.stream().mapToLong(Checkpoint::offset).min().orElse(0));
        long latest = Math.max(state.horizon(), Instant.now().getEpochSecond() + lifetimes.span()) + Lifetimes.MARGIN;
        Batch batch = new Batch(from, latest, state.unsealedTo());
        try {
            if (!read(batch, checkpoints, start, end)) {
                return OptionalLong.empty();
            }
        } catch (RuntimeException e) {
            disconnect();
            throw e;
        }
        LogPosition reached = new LogPosition(end.log(), batch.reached);
        states.readTo(reached, batch.marks);
        for (int shard = 0; shard < Shards.COUNT; shard++) {
            if (checkpoints.get(shard).offset() < batch.reached) {
                writeBack(shard, batch, checkpoints.get(shard), Checkpoint.text(reached, batch.witness));
            }
        }
        return OptionalLong.of(batch.reached);
    }

    void disconnect() {
        KafkaConsumer<byte[], byte[]> old = consumer;
        consumer = null;
        KafkaClients.discard(old);
    }

    /** Begins one record early, to compare that record with the checkpoint's witness. False if they differ. */
    private boolean read(Batch batch, List<Checkpoint> checkpoints, long start, LogPosition end) {
        if (!log.equals(end.log())) {
            disconnect();
            log = end.log();
        }
        if (consumer == null) {
            consumer = kafka.reader(partition.topic(), Duration.ofMillis(10));
        }
        Map<Long, String> witnesses = new HashMap<>();
        checkpoints.stream()
                .filter(checkpoint -> !checkpoint.witness().isEmpty())
                .forEach(checkpoint -> witnesses.put(checkpoint.offset() - 1, checkpoint.witness()));
        long from = batch.reached;
        long last = Math.min(end.offset(), from + BATCH);
        long deadline = System.nanoTime() + KafkaClients.TIMEOUT.toNanos();
        consumer.seek(partition, Math.max(start, from - 1));
        while (consumer.position(partition) < last) {
            if (System.nanoTime() - deadline > 0) {
                throw new KafkaException("the revocation log cannot be read in time");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                String witness = Checkpoint.witness(record);
                if (!witnesses.getOrDefault(record.offset(), witness).equals(witness)) {
                    return false;
                }
                if (record.offset() >= from) {
                    batch.witness = witness;
                    batch.reached = record.offset() + 1;
                    add(batch, record);
                    deadline = System.nanoTime() + KafkaClients.TIMEOUT.toNanos();
                }
            }
        }
        // A transaction marker takes an offset, and is no record.
        if (batch.reached < last) {
            batch.reached = last;
            batch.witness = "";
        }
        return true;
    }

    private void add(Batch batch, ConsumerRecord<byte[], byte[]> record) {
        Revocation read = RevocationJson.read(record.value()).orElse(null);
        if (read == null || read.id().length() > MAX_ID || read.equals(LogRepair.PADDING)) {
            return;
        }
        boolean own = seals.isOwn(record);
        boolean believed = own || record.offset() < batch.unsealedTo;
        // Another issuer's tokens may live longer than any that was issued here.
        long latest = ForeignIds.isForeign(read.id())
                ? Math.max(batch.latest, Instant.now().getEpochSecond() + topics.longestRevocation())
                : batch.latest;
        Revocation entry = own ? read : storable(read, latest, believed);
        int shard = Shards.of(entry);
        batch.marks.putIfAbsent(entry.until() / 60, record.offset());
        batch.entries
                .computeIfAbsent(shard, first -> new ArrayList<>())
                .add(new Entry(entry, own, believed ? null : Shards.newId(shard)));
    }

    /**
     * A record without the auth-service's MAC may come from anyone who can write to the log, so its text and its
     * expiry are bounded. Unless it is {@code believed}, it revokes its id and cannot disable an account.
     */
    private static Revocation storable(Revocation entry, long latest, boolean believed) {
        String reason = Text.line(entry.reason(), 64);
        return new Revocation(
                Text.line(entry.kind(), 64),
                entry.id(),
                entry.subject() == null ? null : Text.line(entry.subject(), MAX_ID),
                !believed && ACCOUNT_REASONS.contains(reason) ? Reason.SESSION_ENDED.wireName() : reason,
                entry.voluntary(),
                Math.min(entry.until(), latest));
    }

    private void writeBack(int shard, Batch batch, Checkpoint from, String to) {
        int count = outbox.applyAndRead(
                        WRITE_BACK,
                        shard,
                        Args.of("entries", batch.entries.getOrDefault(shard, List.of()))
                                .and("latest", batch.latest)
                                .and("from", from.text())
                                .and("to", to))
                .value()
                .orElseThrow()
                .restored();
        if (count > 0) {
            restored.increment(count);
            LOG.warnf("The store lacked %d revocations that the log has; they are written back", count);
        }
    }
}
