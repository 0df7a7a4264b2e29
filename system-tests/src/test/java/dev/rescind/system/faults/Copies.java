package dev.rescind.system.faults;

import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Message;
import dev.rescind.system.Topic;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each revocation is kept in the store and in the log. The harness takes one copy away only while the other is whole. */
record Copies(Stack stack) {
    static final int SHARDS = 64;

    private static final Duration LIMIT = Duration.ofSeconds(20);
    private static final int LOOK_EVERY_MILLIS = 300;

    static String prefix(int shard) {
        return "rescind:{%02d}:".formatted(shard);
    }

    /** False if it does not come to that. The run goes on, and the checker says what follows. */
    boolean awaitStoreHasTheLog() {
        return awaitAll(inLog(), this::inStore);
    }

    /** As {@link #awaitStoreHasTheLog}. */
    boolean awaitLogHasTheStore() {
        return awaitAll(inStore(), this::inLog);
    }

    void awaitEmptyOutbox() {
        Checks.eventually(
                "the outbox is empty", () -> onEveryShard("ZCARD", "outbox").allMatch("0"::equals));
    }

    private static boolean awaitAll(Set<String> wanted, Supplier<Set<String>> present) {
        Set<String> missing = new HashSet<>(wanted);
        return Wait.until(LIMIT, () -> {
            missing.removeAll(present.get());
            Checks.pause(missing.isEmpty() ? 0 : LOOK_EVERY_MILLIS);
            return missing.isEmpty();
        });
    }

    private Set<String> inStore() {
        return onEveryShard("HKEYS", "revocations").collect(Collectors.toSet());
    }

    private Set<String> inLog() {
        return Topic.revocations(stack).read().stream()
                .filter(record -> !record.value().contains("\"padding\""))
                .map(Message::key)
                .collect(Collectors.toSet());
    }

    private Stream<String> onEveryShard(String command, String key) {
        Redis redis = stack.redis();
        if (!redis.isCluster()) {
            return ask(redis.primary(), shard -> true, command, key);
        }
        var cluster = new RedisCluster(redis);
        List<Integer> slots = IntStream.range(0, SHARDS)
                .mapToObj(shard -> cluster.slotOf(prefix(shard)))
                .toList();
        return cluster.primaries().stream().flatMap(primary -> {
            IntPredicate owned = RedisCluster.slotsOf(primary);
            return ask(primary, shard -> owned.test(slots.get(shard)), command, key);
        });
    }

    private static Stream<String> ask(RedisNode node, IntPredicate shards, String command, String key) {
        return IntStream.range(0, SHARDS)
                .filter(shards)
                .boxed()
                .flatMap(shard -> node.command(command, prefix(shard) + key).stream());
    }
}
