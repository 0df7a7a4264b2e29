package dev.rescind.core.shared.feed;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The view is fresh as of the moment the feed asked for an end offset that it has since reached, or for as long as a
 * lease from the feed over HTTP runs. Either is enough.
 */
public final class Freshness {
    private static final int MAX_PENDING = 1024;

    private record Question(long askedAt, LogPosition end, long start) {}

    private record Lease(long from, long nanos) {}

    private final LongSupplier nanoTime;
    private final long boundNanos;
    private final boolean serveWhileStale;
    private final Deque<Question> pending = new ArrayDeque<>();
    private volatile @Nullable LogPosition position;
    private volatile long origin;
    private volatile long freshAt;
    private volatile boolean logReadOnce;
    private volatile @Nullable Lease overHttp;
    private volatile boolean stopped;

    public Freshness(LongSupplier nanoTime, Duration bound, boolean serveWhileStale) {
        this.nanoTime = nanoTime;
        this.boundNanos = bound.toNanos();
        this.serveWhileStale = serveWhileStale;
        this.freshAt = nanoTime.getAsLong();
    }

    /** Whether "not in the view" may be taken for "not revoked". */
    public boolean mayServe() {
        return mayServeFor(0);
    }

    /** Whether that still holds after so many nanoseconds, even if the log is not heard from again. */
    public boolean mayServeFor(long nanos) {
        long then = nanoTime.getAsLong() + nanos;
        return !stopped && (logHolds(then) || leaseHolds(then) || (serveWhileStale && logReadOnce));
    }

    /** True also of an instance that has opted to serve while stale. */
    public boolean isStale() {
        long now = nanoTime.getAsLong();
        return !logHolds(now) && !leaseHolds(now);
    }

    /** Whether it would serve with Kafka alone. */
    boolean mayServeByLog() {
        return !stopped && (logHolds(nanoTime.getAsLong()) || (serveWhileStale && logReadOnce));
    }

    private boolean logHolds(long at) {
        return logReadOnce && at - freshAt <= boundNanos;
    }

    private boolean leaseHolds(long at) {
        Lease lease = overHttp;
        return lease != null && at - lease.from() <= lease.nanos();
    }

    public boolean caughtUpOnce() {
        return logReadOnce || overHttp != null;
    }

    public Duration age() {
        Lease lease = overHttp;
        long latest = lease != null && (!logReadOnce || lease.from() - freshAt > 0) ? lease.from() : freshAt;
        return Duration.ofNanos(nanoTime.getAsLong() - latest);
    }

    public Duration bound() {
        return Duration.ofNanos(boundNanos);
    }

    public boolean servesWhileStale() {
        return serveWhileStale;
    }

    public Optional<LogPosition> position() {
        return Optional.ofNullable(position);
    }

    public long now() {
        return nanoTime.getAsLong();
    }

    /** The offset from which the log has been read without a gap. */
    long origin() {
        return origin;
    }

    /** The answer counts once the log has been read from {@code start}, or earlier, to {@code end}. */
    synchronized void asked(long askedAt, LogPosition end, long start) {
        pending.removeIf(question -> !question.end().log().equals(end.log()));
        if (pending.size() == MAX_PENDING) {
            pending.removeFirst();
        }
        pending.add(new Question(askedAt, end, start));
        settle();
        notifyAll();
    }

    /** The view has all that the store had at the time {@code from}, and {@code enforced} waits for it that long. */
    public synchronized void leased(long from, Duration length) {
        Lease lease = new Lease(from, Math.min(length.toNanos(), boundNanos));
        if (!leaseHolds(from + lease.nanos())) {
            overHttp = lease;
        }
        notifyAll();
    }

    /** Takes back what was earned from the log after that time. */
    synchronized void retreat(long to) {
        pending.clear();
        freshAt = to - freshAt < 0 ? to : freshAt;
    }

    /** {@code from} is the offset at which the present reading of the log began. */
    synchronized void reached(LogPosition reached, long from) {
        LogPosition before = position;
        if (before == null || !before.log().equals(reached.log()) || from < origin) {
            origin = from;
        } else if (from > before.offset()) {
            // Records were deleted before they were read. The next receipt will claim them, so serving stops first.
            origin = from;
            retreat(now() - boundNanos - 1);
        }
        position = reached;
        settle();
        notifyAll();
    }

    /** Blocks until the feed has made the condition true, or for {@code limit}. */
    public synchronized void waitUntil(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            for (long left = limit.toNanos();
                    left > 0 && !condition.getAsBoolean();
                    left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void stop() {
        stopped = true;
    }

    private void settle() {
        LogPosition at = position;
        for (Iterator<Question> questions = pending.iterator(); at != null && questions.hasNext(); ) {
            Question question = questions.next();
            if (at.reaches(question.end()) && origin <= question.start()) {
                questions.remove();
                freshAt = question.askedAt() - freshAt > 0 ? question.askedAt() : freshAt;
                logReadOnce = true;
            }
        }
    }

    /** Always fresh, for the test helper and the benchmarks, which fill the view themselves. */
    public static Freshness withoutLog() {
        Freshness freshness = new Freshness(() -> 0, Duration.ofSeconds(1), false);
        freshness.logReadOnce = true;
        return freshness;
    }
}
