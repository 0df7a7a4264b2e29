package dev.rescind.sandbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins servers into a Sentinel set-up or a Cluster, and waits until that can do its job. */
final class RedisShapes {
    static final String MASTER_NAME = "rescind";

    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final int SLOTS = 16_384;
    private static final int SIZE = 3;
    private static final String[] CLUSTERED = {"cluster-enabled yes", "cluster-node-timeout 3000"};

    private RedisShapes() {}

    static List<RedisNode> primaryAndReplica(Teardown teardown, Workspace workspace, List<String> config) {
        List<String> common = with(config, "repl-diskless-sync-delay 0");
        RedisNode primary = RedisNode.server(teardown, workspace, "redis-1", Ports.free(), common);
        List<String> following = with(common, "replicaof " + Ports.HOST + " " + primary.port());
        RedisNode replica = RedisNode.server(teardown, workspace, "redis-2", Ports.free(), following);
        awaitSaying(replica, "master_link_status:up", "INFO", "replication");
        awaitSaying(primary, "state=online", "INFO", "replication");
        return List.of(primary, replica);
    }

    static List<RedisNode> sentinels(Teardown teardown, Workspace workspace, RedisNode primary) {
        var config = new ArrayList<>(List.of(
                "sentinel monitor %s %s %d 2".formatted(MASTER_NAME, Ports.HOST, primary.port()),
                "sentinel down-after-milliseconds " + MASTER_NAME + " 1500",
                "sentinel failover-timeout " + MASTER_NAME + " 5000"));
        primary.password().ifPresent(password -> config.add("sentinel auth-pass " + MASTER_NAME + " " + password));
        List<RedisNode> sentinels = IntStream.rangeClosed(1, SIZE)
                .mapToObj(number -> RedisNode.sentinel(teardown, workspace, "sentinel-" + number, config))
                .toList();
        // A failover needs each sentinel to know the replica and its peers.
        for (RedisNode sentinel : sentinels) {
            awaitSaying(sentinel, "slaves=1,sentinels=" + SIZE, "INFO", "sentinel");
        }
        return sentinels;
    }

    static List<RedisNode> cluster(Teardown teardown, Workspace workspace, List<String> config) {
        List<String> clustered = with(config, CLUSTERED);
        var nodes = new ArrayList<RedisNode>();
        for (int index = 0; index < SIZE; index++) {
            RedisNode node = RedisNode.server(teardown, workspace, "redis-" + (index + 1), Ports.free(), clustered);
            Stream<String> slots = IntStream.range(index * SLOTS / SIZE, (index + 1) * SLOTS / SIZE)
                    .mapToObj(Integer::toString);
            node.command(Stream.concat(Stream.of("CLUSTER", "ADDSLOTS"), slots).toArray(String[]::new));
            node.command("CLUSTER", "SET-CONFIG-EPOCH", Integer.toString(index + 1));
            nodes.forEach(peer -> node.command("CLUSTER", "MEET", Ports.HOST, Integer.toString(peer.port())));
            nodes.add(node);
        }
        for (RedisNode node : nodes) {
            awaitSaying(node, "cluster_slots_ok:" + SLOTS, "CLUSTER", "INFO");
            awaitSaying(node, "cluster_state:ok", "CLUSTER", "INFO");
        }
        return List.copyOf(nodes);
    }

    /** The primaries, and then a replica of each in the same order. */
    static List<RedisNode> clusterWithReplicas(Teardown teardown, Workspace workspace, List<String> config) {
        List<String> common = with(
                config,
                "repl-diskless-sync-delay 0",
                "cluster-allow-replica-migration no",
                "repl-ping-replica-period 1");
        var nodes = new ArrayList<>(cluster(teardown, workspace, common));
        for (int index = 0; index < SIZE; index++) {
            RedisNode replica = RedisNode.server(
                    teardown, workspace, "redis-" + (SIZE + index + 1), Ports.free(), with(common, CLUSTERED));
            nodes.forEach(peer -> replica.command("CLUSTER", "MEET", Ports.HOST, Integer.toString(peer.port())));
            String primary = nodes.get(index).command("CLUSTER", "MYID").get(0);
            awaitSaying(replica, "OK", "CLUSTER", "REPLICATE", primary);
            nodes.add(replica);
        }
        for (RedisNode primary : nodes.subList(0, SIZE)) {
            awaitSaying(primary, "state=online", "INFO", "replication");
        }
        // A failover needs each node to know the replicas, and CLUSTER SLOTS lists only those that have replicated.
        for (RedisNode node : nodes) {
            awaitSaying(node, "cluster_state:ok", "CLUSTER", "INFO");
            for (RedisNode replica : nodes.subList(SIZE, nodes.size())) {
                awaitSaying(node, replica.command("CLUSTER", "MYID").get(0), "CLUSTER", "SLOTS");
            }
        }
        return List.copyOf(nodes);
    }

    private static void awaitSaying(RedisNode node, String text, String... command) {
        node.process().awaitThat("reporting " + text, LIMIT, () -> node.says(text, command));
    }

    private static List<String> with(List<String> config, String... defaults) {
        return Stream.concat(Stream.of(defaults), config.stream()).toList();
    }
}
