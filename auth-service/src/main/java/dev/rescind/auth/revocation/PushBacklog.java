package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Ended sessions and changed passwords that have yet to be queued for subscribers without Kafka: each shard's stream
 * {@code signals}.
 */
@Singleton
public final class PushBacklog {
    private static final Script<List<IdentityEvent>> NEXT = Script.list("revocation/push-backlog", IdentityEvent.class);

    private final Set<Integer> waiting = ConcurrentHashMap.newKeySet();
    private final Store store;

    PushBacklog(Store store) {
        this.store = store;
    }

    void waitingIn(int shard) {
        waiting.add(shard);
    }

    /** Drops a batch only after the sink has returned, so each is passed on at least once. */
    public void drain(Consumer<List<SecurityEvent>> sink) {
        List<Integer> all = List.copyOf(waiting);
        for (int first = 0; first < all.size(); first += Store.SHARDS_AT_ONCE) {
            drain(all.subList(first, Math.min(all.size(), first + Store.SHARDS_AT_ONCE)), sink);
        }
    }

    private void drain(List<Integer> shards, Consumer<List<SecurityEvent>> sink) {
        shards.forEach(waiting::remove);
        Map<Integer, List<IdentityEvent>> taken =
                IdentityEvent.takeFrom(shards, shard -> store.runAsync(NEXT, shard, new Args()));
        if (taken.isEmpty()) {
            return;
        }
        sink.accept(taken.entrySet().stream()
                .flatMap(found -> found.getValue().stream().map(entry -> SecurityEvent.of(found.getKey(), entry)))
                .toList());
        Store.onShards(
                List.copyOf(taken.keySet()),
                shard -> store.runAsync(NEXT, shard, Args.of("done", IdentityEvent.ids(taken, shard)))
                        .thenApply(left -> !left.isEmpty() && waiting.add(shard)));
    }
}
