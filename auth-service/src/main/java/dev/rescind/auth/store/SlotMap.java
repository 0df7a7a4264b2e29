package dev.rescind.auth.store;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Knows which node of a Redis Cluster holds each shard. Vert.x's own cluster client connects to every node for each
 * call, so one dead replica would fail them all.
 */
final class SlotMap {
    private static final long ASK_NANOS = Duration.ofMillis(400).toNanos();
    private static final long GAP_NANOS = Duration.ofMillis(50).toNanos();

    /** The scheme and any password, then the host and port, then the rest. */
    private static final Pattern URL = Pattern.compile("(\\w+://(?:.*@)?)([^/?]*)(.*)");

    private final List<String> seeds;
    private final Function<String, ConnectionPool> pools;
    private final AtomicReferenceArray<@Nullable String> owners = new AtomicReferenceArray<>(Shards.COUNT);
    private volatile List<String> nodes;
    private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);
    private long lastReading = System.nanoTime() - GAP_NANOS;
    private int readings;

    /** Nodes are named by URL. */
    SlotMap(List<String> seeds, Function<String, ConnectionPool> pools) {
        this.seeds = List.copyOf(seeds);
        this.nodes = this.seeds;
        this.pools = pools;
    }

    CompletableFuture<String> owner(int shard) {
        String known = owners.get(shard);
        return known != null
                ? CompletableFuture.completedFuture(known)
                : refresh()
                        .thenApply(done -> Objects.requireNonNull(owners.get(shard), "no node has the shard's slot"));
    }

    /**
     * Reads the owners again. It asks another node first each time, since a node that is cut off from the rest goes
     * on naming the old owners.
     */
    synchronized CompletableFuture<Void> refresh() {
        if (reading.isDone() && System.nanoTime() - lastReading >= GAP_NANOS) {
            lastReading = System.nanoTime();
            List<String> order = new ArrayList<>(nodes);
            Collections.rotate(order, -readings++);
            reading = ask(order);
        }
        return reading;
    }

    private CompletableFuture<Void> ask(List<String> order) {
        return pools.apply(order.get(0))
                .call(redis -> redis.send(Request.cmd(Command.CLUSTER, "SLOTS")), ASK_NANOS)
                .thenAccept(ranges -> learn(order.get(0), ranges))
                .exceptionallyCompose(failure -> order.size() == 1
                        ? CompletableFuture.failedFuture(failure)
                        : ask(order.subList(1, order.size())));
    }

    /** Each range is its first slot, its last slot, its primary and then its replicas. */
    private void learn(String asked, Response ranges) {
        Set<String> found = new LinkedHashSet<>(seeds);
        for (var range : ranges) {
            String primary = url(asked, range.get(2));
            found.add(primary);
            for (int replica = 3; replica < range.size(); replica++) {
                found.add(url(asked, range.get(replica)));
            }
            for (int shard = 0; shard < Shards.COUNT; shard++) {
                int slot = io.vertx.redis.client.impl.ZModem.generate(Shards.prefix(shard));
                if (slot >= range.get(0).toInteger() && slot <= range.get(1).toInteger()) {
                    owners.set(shard, primary);
                }
            }
        }
        nodes = List.copyOf(found);
    }

    private static String url(String asked, Response node) {
        return url(asked, Objects.toString(node.get(0), ""), node.get(1).toInteger());
    }

    /**
     * A node's URL, with the scheme, password and options of the URL that was asked. A node that does not know its own
     * address gives an empty host, which means the host that was asked.
     */
    static String url(String asked, String host, int port) {
        Matcher parts = URL.matcher(asked);
        if (!parts.matches()) {
            throw new IllegalStateException("quarkus.redis.hosts holds something that is not a URL");
        }

        String written = host.isEmpty()
                ? parts.group(2).replaceFirst(":\\d+$", "")
                : host.contains(":") ? "[" + host + "]" : host;
        return parts.group(1) + written + ":" + port + parts.group(3);
    }
}
