package dev.rescind.auth.journal;

import dev.rescind.auth.http.ApiException;
import dev.rescind.core.shared.httpfeed.FeedAnswer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What one auth-service knows of an instance that has asked it for the feed. {@link Followers} guards it. */
final class Follower {
    /** A lease that was recorded no earlier than {@code from}, on this process's monotonic clock. */
    record Grant(long from, long leaseMs) {
        boolean isOlderThan(int share, long now) {
            return now - from > TimeUnit.MILLISECONDS.toNanos(leaseMs) / share;
        }
    }

    /** A request that has not been answered. {@code had} is the grant that the follower had when it came. */
    record Held(Poll poll, long arrivedAt, @Nullable Grant had, CompletableFuture<FeedAnswer> answer) {
        boolean isDue(long now) {
            return now - arrivedAt >= TimeUnit.MILLISECONDS.toNanos(poll.waitMs());
        }

        /** Such a request is answered as soon as there is a new lease. */
        boolean needsLease() {
            return had == null || had.isOlderThan(3, arrivedAt);
        }
    }

    Poll latest;
    long heardAt;

    @Nullable
    Held held;

    /** Whether the latest request has something for the roster. */
    boolean toReport;

    Ticket reported = Ticket.NONE;

    /** Why the roster took no lease, until a request has been told. */
    @Nullable
    ApiException refusal;

    /** In the roster, but not to be given out until every journal has been read again. */
    @Nullable
    Grant recorded;

    @Nullable
    Grant granted;

    Follower(Poll first) {
        latest = first;
    }

    /** A lease is renewed ten times in its length, however often the follower asks. */
    Held hear(Poll poll, long now) {
        latest = poll;
        heardAt = now;
        toReport |= recorded == null
                || recorded.isOlderThan(10, now)
                || !poll.confirmed().equals(reported);
        held = new Held(poll, now, granted, new CompletableFuture<>());
        return held;
    }

    boolean isGone(long now) {
        return held == null && now - heardAt > TimeUnit.MILLISECONDS.toNanos(latest.leaseMs());
    }
}
