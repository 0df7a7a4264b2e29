package dev.rescind.system.faults;

import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import java.util.List;
import java.util.stream.Stream;

/** The steps of {@code redis-cli --cluster reshard} for one slot, with a stop wherever the caller likes. */
public record SlotMove(Redis redis, int slot, RedisNode source, RedisNode target) {
    private static final int KEYS_AT_ONCE = 500;

    /** Marks the key's slot as on its way to the next primary. No key has moved yet. */
    public static SlotMove begin(Redis redis, String key) {
        var cluster = new RedisCluster(redis);
        int slot = cluster.slotOf(key);
        List<RedisNode> primaries = cluster.primaries();
        RedisNode source = cluster.ownerOf(slot);
        RedisNode target = primaries.get((primaries.indexOf(source) + 1) % primaries.size());
        var move = new SlotMove(redis, slot, source, target);
        move.mark(target, "IMPORTING", source);
        move.mark(source, "MIGRATING", target);
        return move;
    }

    /** Moves half of the keys that the source still has. */
    public SlotMove moveHalf() {
        move(Integer.parseInt(
                        source.command("CLUSTER", "COUNTKEYSINSLOT", "" + slot).get(0))
                / 2);
        return this;
    }

    /** Moves the remaining keys and gives the slot to the target. */
    public void finish() {
        Checks.eventually("the slot is empty at its source", () -> move(KEYS_AT_ONCE) == 0);
        // The target first, or the source would send clients to a node that sends them back.
        Stream.concat(Stream.of(target, source), new RedisCluster(redis).primaries().stream())
                .distinct()
                .forEach(node -> mark(node, "NODE", target));
    }

    private int move(int most) {
        List<String> keys = source.command("CLUSTER", "GETKEYSINSLOT", "" + slot, "" + most);
        if (!keys.isEmpty()) {
            Stream<String> migrate =
                    Stream.of("MIGRATE", Ports.HOST, "" + target.port(), "", "0", "4000", "REPLACE", "KEYS");
            source.command(Stream.concat(migrate, keys.stream()).toArray(String[]::new));
        }
        return keys.size();
    }

    private void mark(RedisNode node, String state, RedisNode other) {
        node.command(
                "CLUSTER",
                "SETSLOT",
                "" + slot,
                state,
                other.command("CLUSTER", "MYID").get(0));
    }
}
