package dev.rescind.auth.journal;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Shards;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each shard, the latest mark of a revocation that Kafka may have. A shard that has lost that mark lacks something
 * which the log has, so the feed over HTTP must not vouch for it.
 */
@Singleton
public final class KnownMarks {
    private final AtomicReferenceArray<@Nullable Mark> marks = new AtomicReferenceArray<>(Shards.COUNT);
    private volatile @Nullable Long setBackAt;

    /** Adds the script's argument {@code known}. */
    public Args tell(int shard, Args args) {
        Mark known = marks.get(shard);
        return args.and("known", known == null ? null : known.text());
    }

    public void learn(int shard, Mark mark) {
        marks.updateAndGet(shard, known -> known == null || mark.number() > known.number() ? mark : known);
    }

    /**
     * Takes in a script's check of the history. While Kafka is away a known mark stays as it is: to lose what only the
     * store had is a limit of {@code recorded}, and no reason to stop the one path that is left.
     */
    public void checked(int shard, Mark last, boolean setBack, boolean logWorks) {
        if (setBack) {
            setBackAt = System.nanoTime();
            marks.set(shard, last);
        } else if (logWorks || marks.get(shard) == null) {
            learn(shard, last);
        }
    }

    boolean setBackWithin(Duration time) {
        Long at = setBackAt;
        return at != null && System.nanoTime() - at < time.toNanos();
    }

    /** How many revocations have been stored in all, as far as is known. */
    public long total() {
        return IntStream.range(0, Shards.COUNT)
                .mapToObj(marks::get)
                .mapToLong(mark -> mark == null ? 0 : mark.number())
                .sum();
    }
}
