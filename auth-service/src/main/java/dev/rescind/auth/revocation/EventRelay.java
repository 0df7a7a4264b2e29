package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogWriter;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Moves identity events to Kafka in order, at least once, on a producer that revocations never queue behind. */
@Singleton
public final class EventRelay {
    private static final Script<List<IdentityEvent>> TAKE = Script.list("revocation/take-events", IdentityEvent.class);
    private static final Script<Long> DROP = Script.of("revocation/drop-events", Long.class);
    private static final int BATCH = 200;

    private final String relay = UUID.randomUUID().toString();
    private final Set<Integer> waiting = ConcurrentHashMap.newKeySet();
    private final Store store;
    private final String topic;
    private final CloudEvents records;
    private final LogWriter writer;

    EventRelay(Store store, CheckedSettings settings, KafkaClients kafka) {
        this.store = store;
        this.topic = settings.topics().identityEvents();
        this.records = new CloudEvents(settings.issuer());
        this.writer = new LogWriter("events", kafka);
    }

    void waitingIn(int shard) {
        waiting.add(shard);
    }

    /** A shard that fails, or that another instance holds, is brought back by the sweeper. */
    public void relay() throws InterruptedException, ExecutionException {
        List<Integer> shards = List.copyOf(waiting);
        shards.forEach(waiting::remove);
        Map<Integer, List<IdentityEvent>> taken = IdentityEvent.takeFrom(
                shards,
                shard -> store.runAsync(TAKE, shard, Args.of("relay", relay).and("limit", BATCH)));
        if (taken.isEmpty()) {
            return;
        }
        List<ProducerRecord<byte[], byte[]>> batch = new ArrayList<>();
        taken.forEach((shard, entries) -> entries.forEach(entry -> batch.add(entry.toRecord(shard, topic, records))));
        writer.send(batch).get();
        Store.onShards(
                List.copyOf(taken.keySet()),
                shard -> store.runAsync(
                                DROP, shard, Args.of("relay", relay).and("ids", IdentityEvent.ids(taken, shard)))
                        .thenApply(left -> left > 0 && waiting.add(shard)));
    }

    @PreDestroy
    void close() {
        writer.close();
    }
}
