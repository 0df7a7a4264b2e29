package dev.rescind.auth.store;

import dev.rescind.common.shared.Threads;
import io.vertx.core.Future;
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
    private final RedisLoop loop;
    private final RedisOptions options;
    private volatile CompletableFuture<Redis> client;
    private volatile long lastSuccess = System.nanoTime();

    ConnectionPool(RedisLoop loop, RedisOptions options) {
        this.loop = loop;
        this.options = options;
        this.client = loop.newClient(options);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Any failure goes into the answer.
    <T> CompletableFuture<T> call(Function<Redis, Future<T>> request, long limitNanos) {
        CompletableFuture<Redis> used = client;
        CompletableFuture<T> answer = new CompletableFuture<T>().orTimeout(limitNanos, TimeUnit.NANOSECONDS);
        used.thenComposeAsync(redis -> request.apply(redis).toCompletionStage(), loop)
                .handle((value, failure) ->
                        failure == null ? answer.complete(value) : answer.completeExceptionally(failure));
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
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on the old client any more.
    private synchronized void replace(CompletableFuture<Redis> used) {
        if (used == client) {
            // Vert.x asks the first sentinel for the primary and waits for ever if that one is silent, so another
            // goes first.
            List<String> hosts = new ArrayList<>(options.getEndpoints());
            Collections.rotate(hosts, -1);
            client = loop.newClient(options.setEndpoints(hosts));
            used.thenAcceptAsync(Redis::close, loop);
        }
    }
}
