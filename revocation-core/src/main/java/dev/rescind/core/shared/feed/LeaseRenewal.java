package dev.rescind.core.shared.feed;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Earns this instance the right to serve, again and again: a receipt, then the question of where the log ends. */
final class LeaseRenewal {
    /** How long an instance without a lease waits for an auth-service that answers but cannot verify the log. */
    private static final long PATIENCE_NANOS = Duration.ofSeconds(5).toNanos();

    private static final long FETCH_GAP_NANOS = Duration.ofMillis(500).toNanos();

    private final Freshness freshness;
    private final LogFollower follower;
    private final LogEnds ends;
    private final Receipts receipts;
    private final LogStatements statements;
    private volatile long end;
    private long vouchedAt;
    private long lastFetch = System.nanoTime() - FETCH_GAP_NANOS;
    private @Nullable LogPosition catchUpTo;
    private @Nullable Long unverifiedSince;

    LeaseRenewal(Freshness freshness, LogFollower follower, LogEnds ends, Receipts receipts, LogStatements statements) {
        this.freshness = freshness;
        this.follower = follower;
        this.ends = ends;
        this.receipts = receipts;
        this.statements = statements;
        this.vouchedAt = freshness.now();
    }

    /** The last end that was learned of. */
    long end() {
        return end;
    }

    /** False if it is too early to ask, and the next try should follow at once. Not thread-safe. */
    boolean attempt() throws InterruptedException, ExecutionException, TimeoutException {
        long askedAt = freshness.now();
        if (freshness.mayServeByLog()) {
            unverifiedSince = null;
        } else if (caughtUp() && verified()) {
            askedAt = freshness.now();
        } else {
            return false;
        }
        // The receipt goes before the question. Whoever has not seen it revoked earlier than the answer, and whoever
        // has seen it counts this instance as live for at least as long as the answer lets it serve.
        receipts.announce(ends);
        // So does the statement, which could otherwise be ahead of the answer with nothing wrong.
        LogStatements.Reading said = statements.latest().orElse(null);
        Optional<LogPosition> before = freshness.position();
        LogPosition answer = probe();
        if (said == null || !statements.vouches(said, answer) || freshness.origin() > said.start()) {
            // The answers since the last statement that held may have come from a deposed leader.
            freshness.retreat(vouchedAt);
            fetch(false);
            throw new IllegalStateException("the auth-service has not yet vouched for this revocation log");
        }
        vouchedAt = said.statement().isPresent() ? said.askedAt() : askedAt;
        // A position in a tail that the log has lost says nothing of the records that now have those offsets.
        if (before.filter(at -> at.reaches(answer) && !at.equals(answer)).isEmpty()) {
            freshness.asked(askedAt, answer, said.start());
        }
        return true;
    }

    /** No receipt is sent before this, so that an instance that cannot serve yet does not hold up {@code enforced}. */
    private boolean caughtUp() throws InterruptedException, ExecutionException, TimeoutException {
        receipts.withhold();
        LogPosition now = probe();
        LogPosition target = catchUpTo != null && now.reaches(catchUpTo) ? catchUpTo : now;
        BooleanSupplier reached =
                () -> freshness.position().filter(at -> at.reaches(target)).isPresent();
        freshness.waitUntil(reached, Duration.ofSeconds(1));
        catchUpTo = reached.getAsBoolean() ? null : target;
        return catchUpTo == null;
    }

    /** Nobody has waited for this instance, so the log may have lost a revocation that was reported as enforced. */
    private boolean verified() throws InterruptedException, ExecutionException, TimeoutException {
        receipts.announce(ends);
        if (fetch(true).filter(LogStatements.Reading::awaitsVerification).isEmpty()) {
            return true;
        }
        unverifiedSince = Objects.requireNonNullElse(unverifiedSince, System.nanoTime());
        return System.nanoTime() - unverifiedSince > PATIENCE_NANOS;
    }

    private Optional<LogStatements.Reading> fetch(boolean verify) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(lastFetch + FETCH_GAP_NANOS - System.nanoTime());
        lastFetch = System.nanoTime();
        return statements.fetch(freshness.now(), verify);
    }

    private LogPosition probe() throws InterruptedException, ExecutionException, TimeoutException {
        LogPosition answer = follower.probe(ends);
        end = answer.offset();
        return answer;
    }
}
