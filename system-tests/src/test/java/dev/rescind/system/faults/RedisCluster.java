package dev.rescind.system.faults;

import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Who holds what in a Redis Cluster just now. A node that is asked must not be frozen. */
public record RedisCluster(Redis redis) {
    private static final int PRIMARIES = 3;
    private static final int FIRST_SLOT_COLUMN = 8;

    public List<RedisNode> primaries() {
        return redis.nodes().stream().filter(RedisNode::isPrimary).toList();
    }

    public int slotOf(String key) {
        return Integer.parseInt(redis.command("CLUSTER", "KEYSLOT", key).get(0));
    }

    public RedisNode ownerOf(int slot) {
        return primaries().stream()
                .filter(node -> slotsOf(node).test(slot))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No primary has the slot " + slot));
    }

    public RedisNode replicaOf(RedisNode primary) {
        return redis.nodes().stream()
                .filter(node -> node.says("master_port:" + primary.port() + "\r", "INFO", "replication"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(primary.address() + " has no replica"));
    }

    /** Whether every node sees a working Cluster of three primaries. */
    boolean isWhole() {
        return primaries().size() == PRIMARIES
                && redis.nodes().stream()
                        .allMatch(node -> node.says("cluster_state:ok", "CLUSTER", "INFO")
                                && !node.says("fail", "CLUSTER", "NODES"));
    }

    /** By the node's own line of CLUSTER NODES, in which a slot on the move is in brackets. */
    static IntPredicate slotsOf(RedisNode node) {
        List<String[]> ranges = node.command("CLUSTER", "NODES")
                .get(0)
                .lines()
                .filter(line -> line.contains("myself"))
                .flatMap(line -> Stream.of(line.split(" ")).skip(FIRST_SLOT_COLUMN))
                .filter(range -> !range.startsWith("["))
                .map(range -> range.split("-"))
                .toList();
        return slot -> ranges.stream()
                .anyMatch(ends -> Integer.parseInt(ends[0]) <= slot && slot <= Integer.parseInt(ends[ends.length - 1]));
    }
}
