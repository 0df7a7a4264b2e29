package dev.rescind.sandbox;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A running Redis that writes every change to disk before it answers, and evicts nothing. */
public final class Redis implements AutoCloseable {
    private final List<RedisNode> nodes;
    private final List<RedisNode> sentinels;
    private final Workspace workspace;
    private final Teardown teardown;

    private Redis(List<RedisNode> nodes, List<RedisNode> sentinels, Workspace workspace, Teardown teardown) {
        this.nodes = nodes;
        this.sentinels = sentinels;
        this.workspace = workspace;
        this.teardown = teardown;
    }

    /** One server: a container if the run asks for containers, else a child process. */
    public static Redis start() {
        if (!DockerEngine.isUsable()) {
            return startProcess();
        }
        return Teardown.guard(teardown -> {
            RedisNode node = RedisNode.inContainer(Containers.redis(teardown));
            return new Redis(List.of(node), List.of(), teardown.temporaryWorkspace("redis"), teardown);
        });
    }

    /** The lines go after the sandbox's own in redis.conf, and so win. */
    public static Redis startProcess(String... config) {
        return Teardown.guard(
                teardown -> single(teardown, teardown.temporaryWorkspace("redis"), Ports.free(), List.of(config)));
    }

    /** A primary, a replica and three sentinels, ready to fail over. */
    public static Redis startSentinel(String... config) {
        return Teardown.guard(teardown -> {
            Workspace workspace = teardown.temporaryWorkspace("redis-sentinel");
            List<RedisNode> nodes = RedisShapes.primaryAndReplica(teardown, workspace, List.of(config));
            return new Redis(nodes, RedisShapes.sentinels(teardown, workspace, nodes.get(0)), workspace, teardown);
        });
    }

    /** Three primaries that share the slots. */
    public static Redis startCluster(String... config) {
        return Teardown.guard(teardown -> {
            Workspace workspace = teardown.temporaryWorkspace("redis-cluster");
            return new Redis(RedisShapes.cluster(teardown, workspace, List.of(config)), List.of(), workspace, teardown);
        });
    }

    /** Three primaries, followed in {@link #nodes} by a replica of each. */
    public static Redis startClusterWithReplicas(String... config) {
        return Teardown.guard(teardown -> {
            Workspace workspace = teardown.temporaryWorkspace("redis-cluster");
            return new Redis(
                    RedisShapes.clusterWithReplicas(teardown, workspace, List.of(config)),
                    List.of(),
                    workspace,
                    teardown);
        });
    }

    /** A primary and its replica, with nothing that fails over by itself. The settings name the primary alone. */
    public static Redis startWithReplica(String... config) {
        return Teardown.guard(teardown -> {
            Workspace workspace = teardown.temporaryWorkspace("redis-pair");
            return new Redis(
                    RedisShapes.primaryAndReplica(teardown, workspace, List.of(config)),
                    List.of(),
                    workspace,
                    teardown);
        });
    }

    static Redis startIn(Workspace workspace, int port) {
        return Teardown.guard(teardown -> single(teardown, workspace, port, List.of()));
    }

    private static Redis single(Teardown teardown, Workspace workspace, int port, List<String> config) {
        RedisNode node = RedisNode.server(teardown, workspace, "redis", port, config);
        return new Redis(List.of(node), List.of(), workspace, teardown);
    }

    /** The {@code quarkus.redis.*} settings that reach this Redis. */
    public Map<String, String> settings() {
        var settings = new TreeMap<String, String>();
        List<RedisNode> servers = isCluster() ? nodes : nodes.subList(0, 1);
        settings.put(
                "quarkus.redis.hosts",
                (sentinels.isEmpty() ? servers : sentinels)
                        .stream().map(node -> "redis://" + node.address()).collect(Collectors.joining(",")));
        if (!sentinels.isEmpty()) {
            settings.put("quarkus.redis.client-type", "sentinel");
            settings.put("quarkus.redis.master-name", RedisShapes.MASTER_NAME);
            settings.put("quarkus.redis.auto-failover", "true");
        } else if (isCluster()) {
            settings.put("quarkus.redis.client-type", "cluster");
        }
        nodes.get(0).password().ifPresent(password -> settings.put("quarkus.redis.password", password));
        return settings;
    }

    /** A Cluster needs three primaries, and no other shape has as many servers. */
    public boolean isCluster() {
        return nodes.size() > 2;
    }

    /** The servers that hold data. */
    public List<RedisNode> nodes() {
        return nodes;
    }

    public List<RedisNode> sentinels() {
        return sentinels;
    }

    /** The server that a live sentinel now names; without sentinels, the first that is no replica. */
    public RedisNode primary() {
        if (sentinels.isEmpty()) {
            return nodes.size() == 1
                    ? nodes.get(0)
                    : nodes.stream().filter(RedisNode::isPrimary).findFirst().orElse(nodes.get(0));
        }
        List<String> named = sentinels.stream()
                .filter(sentinel -> sentinel.process().isAlive())
                .findFirst()
                .orElseThrow(() -> new SandboxException("No sentinel is running"))
                .command("SENTINEL", "get-master-addr-by-name", RedisShapes.MASTER_NAME);
        return nodes.stream()
                .filter(node -> named.contains(Integer.toString(node.port())))
                .findFirst()
                .orElseThrow(() -> new SandboxException("The sentinels name an unknown primary: " + named));
    }

    public ChildProcess process() {
        return primary().process();
    }

    /** Runs on the primary; see {@link RedisNode#command}. */
    public List<String> command(String... words) {
        return primary().command(words);
    }

    Workspace workspace() {
        return workspace;
    }

    @Override
    public void close() {
        teardown.run();
    }
}
