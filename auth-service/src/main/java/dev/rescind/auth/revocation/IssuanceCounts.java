package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Shards;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLongArray;

/** The highest count of sessions and keys that this instance has seen in each shard. See {@code lua/lib/losses.lua}. */
@Singleton
final class IssuanceCounts {
    private final AtomicLongArray seen = new AtomicLongArray(Shards.COUNT);

    Args tell(int shard, Args args) {
        return args.and("issued", seen.get(shard));
    }

    JsonNode learn(int shard, JsonNode answer) {
        seen.accumulateAndGet(shard, answer.path("issued").asLong(), Math::max);
        return answer;
    }
}
