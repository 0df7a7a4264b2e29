package dev.rescind.auth.mail;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Knows which shards have mail to send. A script queues it, in one step with the change that it tells of. */
@Singleton
public final class MailQueue {
    private static final Script<List<String>> CLAIM = Script.list("mail/claim", String.class);
    private static final Script<NoResult> SETTLE = Script.withoutResult("mail/settle");

    record Claimed(int shard, String stored, QueuedMail mail) {}

    private final Set<Integer> waiting = ConcurrentHashMap.newKeySet();
    private final AtomicLong size = new AtomicLong();
    private final Store store;

    MailQueue(Store store, MeterRegistry registry) {
        this.store = store;
        registry.gauge("rescind.mail.queue.size", size);
    }

    public void waitingIn(int shard) {
        waiting.add(shard);
    }

    public void holds(long mails) {
        size.set(mails);
    }

    public long size() {
        return size.get();
    }

    /** No other instance takes them within that time. */
    List<Claimed> claim(int most, Duration time) {
        List<Claimed> claimed = new ArrayList<>();
        List<Integer> shards = new ArrayList<>(waiting);
        // So that the first shards cannot starve the last ones in a backlog.
        Collections.shuffle(shards);
        for (int shard : shards) {
            if (claimed.size() == most) {
                break;
            }
            waiting.remove(shard);
            store.run(CLAIM, shard, Args.of("limit", most - claimed.size()).and("claim_ms", time.toMillis()))
                    .forEach(text -> claimed.add(new Claimed(shard, text, Json.read(text, QueuedMail.class))));
            if (claimed.size() == most) {
                waiting.add(shard);
            }
        }
        return claimed;
    }

    void remove(Claimed claimed) {
        store.run(SETTLE, claimed.shard(), Args.of("mail", claimed.stored()));
    }

    void postpone(Claimed claimed, long epochSecond) {
        store.run(SETTLE, claimed.shard(), Args.of("mail", claimed.stored()).and("due_ms", epochSecond * 1000));
    }
}
