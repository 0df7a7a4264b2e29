package dev.rescind.auth.revocation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whether a revocation that went by one of the store's lists, such as a user's sessions, can have found everything. */
public enum Completeness {
    COMPLETE,

    /** The store was set back, by a restore or a failover, after the list's owner was created. */
    STORE_SET_BACK,

    /** Redis has evicted keys since the list's owner was created. */
    STORE_EVICTED;

    /**
     * The losses that {@code lua/lib/losses.lua} reports, in epoch seconds.
     *
     * @param since when the list's owner was created: epoch seconds for a user, RFC 3339 text for a client or a
     *     provider, and empty if it is unknown, which counts as before any loss
     */
    record Losses(
            String since, @Nullable Long lostAt, @Nullable Long evictedAt) {}

    static Completeness of(@Nullable Losses losses) {
        if (losses == null) {
            return COMPLETE;
        }
        long created = epochSecond(losses.since());
        if (losses.evictedAt() != null && losses.evictedAt() >= created) {
            return STORE_EVICTED;
        }
        return losses.lostAt() != null && losses.lostAt() >= created ? STORE_SET_BACK : COMPLETE;
    }

    private static long epochSecond(String since) {
        if (since.isEmpty()) {
            return 0;
        }
        return since.contains("T") ? Instant.parse(since).getEpochSecond() : Long.parseLong(since);
    }

    Completeness worse(Completeness other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
