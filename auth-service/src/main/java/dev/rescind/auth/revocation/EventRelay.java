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
import java.util.HashMap;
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
        Map<Integer, List<IdentityEvent>> taken = new HashMap<>();
        List<ProducerRecord<byte[], byte[]>> batch = new ArrayList<>();
        for (int shard : List.copyOf(waiting)) {
            waiting.remove(shard);
            List<IdentityEvent> entries =
                    store.run(TAKE, shard, Args.of("relay", relay).and("limit", BATCH));
            if (!entries.isEmpty()) {
                taken.put(shard, entries);
                entries.forEach(entry -> batch.add(entry.toRecord(shard, topic, records)));
            }
        }
        if (batch.isEmpty()) {
            return;
        }
        writer.send(batch).get();
        taken.forEach((shard, entries) -> {
            List<String> ids = entries.stream().map(IdentityEvent::id).toList();
            if (store.run(DROP, shard, Args.of("relay", relay).and("ids", ids)) > 0) {
                waiting.add(shard);
            }
        });
    }

    @PreDestroy
    void close() {
        writer.close();
    }
}
