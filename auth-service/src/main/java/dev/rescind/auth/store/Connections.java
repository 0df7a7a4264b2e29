package dev.rescind.auth.store;

import dev.rescind.common.shared.Threads;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.arc.ClientProxy;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisClientType;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes each call to the server that holds its shard, and briefly repeats one that the server did not run. */
@Singleton
final class Connections {
    /** Short enough that a logout, which makes two calls, still has time to wait for Kafka. */
    static final Duration TIMEOUT = Duration.ofMillis(1500);

    private static final Logger LOG = Logger.getLogger(Connections.class);
    private static final long COMPLAINT_GAP_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long RETRY_NANOS = Duration.ofMillis(500).toNanos();
    private static final Executor SOON = CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS, Runnable::run);

    /**
     * The errors with which Redis says that it did not run a command, so that trying again is safe. An ASK redirect
     * is waited out and never followed: while a slot moves, neither node has all of a shard's keys.
     */
    private static final Pattern NOT_RUN = Pattern.compile("\\b(MOVED|ASK|TRYAGAIN|CLUSTERDOWN|READONLY)\\b");

    /** Calls that wait for replicas have connections of their own, so that they cannot keep a logout waiting. */
    enum Lane {
        USUAL,
        WAITING
    }

    /** {@code node} is empty except in a Cluster. */
    private record Route(String node, Lane lane) {}

    private final RedisLoop loop;
    private final RedisClientOptions options;
    private final Map<Route, ConnectionPool> pools = new ConcurrentHashMap<>();
    private final @Nullable SlotMap cluster;
    private final AtomicLong lastComplaint = new AtomicLong(System.nanoTime() - TimeUnit.HOURS.toNanos(1));

    Connections(Vertx vertx, RedisClientOptions options, Instance<Redis> configured, Config config) {
        new Setting("quarkus.redis.hosts")
                .required(
                        config.getOptionalValue("quarkus.redis.hosts", String.class),
                        "It names the Redis that holds accounts and sessions.");
        this.loop = new RedisLoop(vertx);
        this.options = options;
        // Quarkus reads the settings when it makes its own client, which is never used.
        Objects.requireNonNull(ClientProxy.unwrap(configured.get()));
        this.cluster = options.copy().getType() == RedisClientType.CLUSTER
                ? new SlotMap(options.copy().getEndpoints(), node -> pool(node, Lane.USUAL))
                : null;
    }

    <T> CompletableFuture<T> call(int shard, Lane lane, Function<Redis, Future<T>> request) {
        return RedisLoop.backToCaller(attempt(shard, lane, request, System.nanoTime()));
    }

    /** Logs at most one failure in ten seconds. */
    RefusedException unavailable(Throwable failure) {
        long last = lastComplaint.get();
        if (System.nanoTime() - last > COMPLAINT_GAP_NANOS && lastComplaint.compareAndSet(last, System.nanoTime())) {
            LOG.warnf("A call to Redis failed: %s", Threads.cause(failure));
        }
        return Refusal.STORE_UNAVAILABLE.exception();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A later call finds the new owners.
    private <T> CompletableFuture<T> attempt(int shard, Lane lane, Function<Redis, Future<T>> request, long begun) {
        CompletableFuture<String> owner = cluster == null
                ? CompletableFuture.completedFuture("")
                : cluster.owner(shard).orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        return owner.thenCompose(node -> pool(node, lane).call(request, begun + TIMEOUT.toNanos() - System.nanoTime()))
                .exceptionallyCompose(failure -> {
                    if (cluster != null) {
                        cluster.refresh();
                    }
                    return NOT_RUN.matcher(Threads.cause(failure)).find() && System.nanoTime() - begun < RETRY_NANOS
                            ? CompletableFuture.runAsync(() -> {}, SOON)
                                    .thenCompose(waited -> attempt(shard, lane, request, begun))
                            : CompletableFuture.failedFuture(failure);
                });
    }

    private ConnectionPool pool(String node, Lane lane) {
        return pools.computeIfAbsent(
                new Route(node, lane),
                route -> new ConnectionPool(
                        loop,
                        node.isEmpty()
                                ? options.copy()
                                : options.copy()
                                        .setType(RedisClientType.STANDALONE)
                                        .setEndpoints(new ArrayList<>(List.of(node)))));
    }
}
