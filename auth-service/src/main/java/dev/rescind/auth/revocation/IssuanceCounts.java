package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Shards;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The highest count of sessions and keys that this instance has seen in each shard. Scripts are told it, and a lower
 * count in the store shows them that a restore or a failover has lost data: see {@code lua/lib/losses.lua}.
 */
@Singleton
final class IssuanceCounts {
    private final AtomicLongArray seen = new AtomicLongArray(Shards.COUNT);

    Args tell(int shard, Args args) {
        return args.and("issued", seen.get(shard));
    }

    void learn(int shard, long issued) {
        seen.accumulateAndGet(shard, issued, Math::max);
    }
}
