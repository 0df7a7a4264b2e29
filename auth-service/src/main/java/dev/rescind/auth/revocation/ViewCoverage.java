package dev.rescind.auth.revocation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.Revocation;
import dev.rescind.core.shared.feed.Freshness;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Knows when the view may answer in the store's place. If a shard's outbox was empty, and the view has caught up with
 * the log since, then the view has every revocation that the shard had at that time. Such a finding counts for
 * {@link #WINDOW}, and no report says {@code recorded} sooner than that after its write. So by the time of that
 * answer, each instance either has the revocation or asks the store.
 */
@Singleton
public final class ViewCoverage {
    /** Long enough for a sweep and the catch-up after it, each of which comes once a second. */
    static final Duration WINDOW = Duration.ofMillis(2500);

    /** A sweep that found an outbox empty, and the one before it, which serves until the view has caught up again. */
    private record Finding(
            long askedAt, long answeredAt, @Nullable Finding earlier) {}

    private final AtomicReferenceArray<@Nullable Finding> findings = new AtomicReferenceArray<>(Shards.COUNT);
    private final AtomicLongArray revokedHereAt = new AtomicLongArray(Shards.COUNT);
    private final Freshness freshness;

    /** So that an instance knows what it has revoked itself, before that comes back through the log. */
    private final Cache<String, Boolean> revokedHere;

    ViewCoverage(Freshness freshness) {
        this.freshness = freshness;
        this.revokedHere = Caffeine.newBuilder()
                .ticker(freshness::now)
                .expireAfterWrite(WINDOW)
                .executor(Runnable::run)
                .build();
        IntStream.range(0, Shards.COUNT).forEach(shard -> revokedHereAt.set(shard, freshness.now()));
    }

    /** Whether this instance has stored a revocation in the shard since that time, by {@link System#nanoTime}. */
    public boolean revokedHereSince(int shard, long time) {
        return revokedHereAt.get(shard) - time >= 0;
    }

    void foundEmpty(int shard, long askedAt) {
        Finding last = findings.get(shard);
        findings.set(
                shard,
                new Finding(
                        askedAt,
                        freshness.now(),
                        last == null ? null : new Finding(last.askedAt(), last.answeredAt(), null)));
    }

    void stored(int shard, List<Revocation> revocations) {
        revocations.forEach(revocation -> revokedHere.put(revocation.id(), true));
        revokedHereAt.accumulateAndGet(shard, freshness.now(), (old, now) -> now - old > 0 ? now : old);
    }

    /** Call it before looking into the view, so that a catch-up in between cannot vouch for the earlier look. */
    boolean covers(String id) {
        if (revokedHere.getIfPresent(id) != null) {
            return false;
        }
        long now = freshness.now();
        long caughtUpAt = now - freshness.age().toNanos();
        for (Finding found = findings.get(Shards.of(id)); found != null; found = found.earlier()) {
            if (now - found.askedAt() < WINDOW.toNanos() && caughtUpAt - found.answeredAt() > 0) {
                return true;
            }
        }
        return false;
    }
}
