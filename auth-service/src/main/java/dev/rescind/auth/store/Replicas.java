package dev.rescind.auth.store;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.token.Refusal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** Finds out whether as many replicas as the settings demand have a write. */
@Singleton
public final class Replicas {
    private static final int WAIT_MILLIS = 1000;

    /** A mark is kept this much longer when it is checked. Setting that is the write which WAIT needs. */
    private static final int MARK_MILLIS = 5000;

    /** Callers past this many are told "no" at once, which leaves worker threads for logouts. */
    private static final int MAX_WAITING = 64;

    private final Connections connections;
    private final int demanded;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final Set<Integer> lagging = ConcurrentHashMap.newKeySet();

    Replicas(Connections connections, AuthSettings settings) {
        this.connections = connections;
        this.demanded = new Setting("rescind.store.wait-for-replicas")
                .between(settings.store().waitForReplicas(), 0, 16);
    }

    /**
     * Adds to {@code args} a key that the script will set as a mark of its write. The returned check, to be called
     * after the script, blocks until the replicas have the write. It fails if the mark is missing, which means that a
     * failover has lost the write.
     */
    public BooleanSupplier mark(int shard, Args args) {
        if (demanded == 0) {
            return () -> true;
        }
        String mark = "write:" + UUID.randomUUID();
        args.and("write_mark", mark);
        return () -> have(shard, Request.cmd(Command.PEXPIRE, Shards.prefix(shard) + mark, MARK_MILLIS));
    }

    /**
     * Throws 503 if the replicas were behind at the last check of this shard and still are. Call it before a change
     * that would do harm if it were made and not acknowledged, such as spending a refresh token.
     */
    public void requireBack(int shard) {
        if (lagging.contains(shard)
                && !have(shard, Request.cmd(Command.INCR, Shards.prefix(shard) + "replica-probes"))) {
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
    }

    /**
     * Redis's WAIT covers only the writes of its own connection, so {@code write} is sent just before it. Replicas
     * get writes in order, so one that has this write has every earlier one too.
     */
    private boolean have(int shard, Request write) {
        if (!waiting.tryAcquire()) {
            return false;
        }
        try {
            boolean have = connections
                    .call(
                            shard,
                            Connections.Lane.WAITING,
                            redis -> redis.batch(List.of(write, Request.cmd(Command.WAIT, demanded, WAIT_MILLIS))))
                    .handle((replies, failure) -> failure == null
                            && replies.get(0).toLong() > 0
                            && replies.get(1).toInteger() >= demanded)
                    .join();
            if (have) {
                lagging.remove(shard);
            } else {
                lagging.add(shard);
            }
            return have;
        } finally {
            waiting.release();
        }
    }
}
