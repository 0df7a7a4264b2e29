package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.List;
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
        for (int shard : List.copyOf(waiting)) {
            waiting.remove(shard);
            List<IdentityEvent> entries = store.run(NEXT, shard, new Args());
            if (!entries.isEmpty()) {
                sink.accept(entries.stream()
                        .map(entry -> SecurityEvent.of(shard, entry))
                        .toList());
                List<String> done = entries.stream().map(IdentityEvent::id).toList();
                if (!store.run(NEXT, shard, Args.of("done", done)).isEmpty()) {
                    waiting.add(shard);
                }
            }
        }
    }
}
