package dev.rescind.auth.session;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells the store which refreshes were answered. A client whose refresh failed after Redis had made the change retries
 * with a spent token, which must not count as theft. The notes go in batches, since they are due only by the end of the
 * grace period.
 */
@Singleton
public final class AnsweredRefreshes {
    private static final Script<NoResult> ANSWERED = Script.withoutResult("session/answered");
    private static final long SHORTEST_GRACE_FOR_BATCHES_MILLIS = 2000;

    private final Map<String, Long> generations = new ConcurrentHashMap<>();
    private final Store store;

    AnsweredRefreshes(Store store) {
        this.store = store;
    }

    void confirm(Session session, long graceMillis) {
        if (session.generation() == 0) {
            return;
        }
        if (graceMillis < SHORTEST_GRACE_FOR_BATCHES_MILLIS) {
            Store.join(send(Shards.of(session.id()), Map.of(session.id(), session.generation())));
        } else {
            generations.merge(session.id(), session.generation(), Math::max);
        }
    }

    /** What Redis does not take is kept for the next time. */
    public void flush() {
        Map<Integer, Map<String, Long>> byShard = new HashMap<>();
        generations.forEach((id, generation) ->
                byShard.computeIfAbsent(Shards.of(id), shard -> new HashMap<>()).put(id, generation));
        Store.onEveryShard(shard -> {
            Map<String, Long> batch = byShard.getOrDefault(shard, Map.of());
            return batch.isEmpty()
                    ? CompletableFuture.completedFuture(new NoResult())
                    : send(shard, batch).handle((done, failure) -> {
                        if (failure == null) {
                            batch.forEach(generations::remove);
                        }
                        return new NoResult();
                    });
        });
    }

    private CompletableFuture<NoResult> send(int shard, Map<String, Long> batch) {
        return store.runAsync(ANSWERED, shard, Args.of("generations", batch));
    }
}
