package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/** Delivers what a request left in an outbox, because Kafka was away or the request's process died. */
@Singleton
public final class OutboxSweeper {
    private static final Script SWEEP = new Script("revocation/sweep");
    private static final int BATCH = 200;

    /** Younger entries are most likely still being sent by their request. */
    private static final int AGE_MILLIS = 1000;

    private final Store store;
    private final Outbox outbox;
    private final EventRelay events;
    private final PushBacklog pushBacklog;
    private final AtomicLong waiting = new AtomicLong();
    private final IssuanceCounts counts;
    private final Cascades cascades;

    OutboxSweeper(
            Store store,
            Outbox outbox,
            EventRelay events,
            PushBacklog pushBacklog,
            MeterRegistry registry,
            IssuanceCounts counts,
            Cascades cascades) {
        this.cascades = cascades;
        this.counts = counts;
        this.store = store;
        this.outbox = outbox;
        this.events = events;
        this.pushBacklog = pushBacklog;
        registry.gauge("rescind.outbox.size", waiting);
    }

    public long waiting() {
        return waiting.get();
    }

    public synchronized void sweep() throws InterruptedException, ExecutionException {

        // A shard that is out of reach, as while its slot moves, does not hold up the others.
        List<JsonNode> shards = Store.onEveryShard(shard -> store.runAsync(
                        SWEEP,
                        shard,
                        counts.tell(shard, Args.of("age_ms", AGE_MILLIS).and("limit", BATCH)))
                .thenApply(answer -> counts.learn(shard, answer))
                .exceptionally(failure -> Json.object()));
        waiting.set(shards.stream()
                .mapToLong(shard -> shard.path("waiting").asLong())
                .sum());
        List<CompletableFuture<JsonNode>> deliveries = new ArrayList<>();
        for (int shard = 0; shard < Shards.COUNT; shard++) {
            if (shards.get(shard).path("events").asLong() > 0) {
                events.waitingIn(shard);
            }
            if (shards.get(shard).path("signals").asLong() > 0) {
                pushBacklog.waitingIn(shard);
            }
            if (shards.get(shard).path("cascades").asLong() > 0) {
                cascades.waitingIn(shard);
            }
            List<String> entries = Json.strings(shards.get(shard).path("entries"));
            if (!entries.isEmpty()) {
                deliveries.add(outbox.drain(shard, entries));
            }
        }
        for (CompletableFuture<JsonNode> delivery : deliveries) {
            delivery.get();
        }
    }
}
