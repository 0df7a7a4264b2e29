package dev.rescind.auth.store;

import dev.rescind.common.shared.Threads;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** The connections to one server. They are replaced when the server has gone silent or has become a replica. */
final class ConnectionPool {
    private final Vertx vertx;
    private final RedisOptions options;
    private volatile Redis client;
    private volatile long lastSuccess = System.nanoTime();

    ConnectionPool(Vertx vertx, RedisOptions options) {
        this.vertx = vertx;
        this.options = options;
        this.client = Redis.createClient(vertx, options);
    }

    <T> CompletableFuture<T> call(Function<Redis, Future<T>> request, long limitNanos) {
        Redis used = client;
        CompletableFuture<T> answer = new CompletableFuture<T>().orTimeout(limitNanos, TimeUnit.NANOSECONDS);
        try {
            request.apply(used).onComplete(answer::complete, answer::completeExceptionally);
        } catch (RuntimeException e) {
            answer.completeExceptionally(e);
        }
        return answer.whenComplete((value, failure) -> {
            if (failure == null) {
                lastSuccess = System.nanoTime();
            } else if (failure instanceof TimeoutException ? isSilent() : isDemoted(failure)) {
                replace(used);
            }
        });
    }

    private boolean isSilent() {
        return System.nanoTime() - lastSuccess >= Connections.TIMEOUT.toNanos();
    }

    /** After a failover behind one address, the open connections still lead to the old primary. */
    private static boolean isDemoted(Throwable failure) {
        return Threads.cause(failure).contains("READONLY");
    }

    /** Closing also drops the queued commands, which would otherwise run long after their callers got 503. */
    private synchronized void replace(Redis used) {
        if (used == client) {
            // Vert.x asks the first sentinel for the primary and waits for ever if that one is silent, so another
            // goes first.
            List<String> hosts = new ArrayList<>(options.getEndpoints());
            Collections.rotate(hosts, -1);
            client = Redis.createClient(vertx, new RedisOptions(options.setEndpoints(hosts)));
            used.close();
        }
    }
}
