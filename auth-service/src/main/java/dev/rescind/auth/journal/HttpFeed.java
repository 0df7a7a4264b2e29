package dev.rescind.auth.journal;

import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.httpfeed.FeedAnswer;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Serves the followers over HTTP in a cycle: record their leases, only then read every journal, and only then give the
 * leases out. The cycle has a fixed pace, so the calls to Redis do not grow with the followers.
 */
@Singleton
public final class HttpFeed {
    private static final Duration TICK = Duration.ofMillis(25);

    /** With Kafka away, this is how an auth-service hears of what the others revoke. */
    private static final long READING_GAP = Duration.ofMillis(250).toNanos();

    private static final long URGENT_READING_GAP = Duration.ofMillis(50).toNanos();

    /** With no follower here. */
    private static final long IDLE_GAP = Duration.ofSeconds(1).toNanos();

    /** How long after a request for a snapshot or a confirmation the cycle keeps its pace. */
    private static final long LINGER = Duration.ofSeconds(5).toNanos();

    /** Longer than any request that reports a revocation. */
    private static final Duration REQUEST_TIME = Duration.ofSeconds(10);

    private final Roster roster;
    private final Journals journals;
    private final KnownMarks known;
    private final FeedLimits limits;
    private final Followers followers;
    private final Loop cycle = new Loop("feed-cycle", TICK, this::turn);
    private final Loop timer;
    private final AtomicReference<@Nullable CompletableFuture<Boolean>> wantedReading = new AtomicReference<>();
    private volatile long wantedAt = System.nanoTime() - LINGER;
    private volatile boolean active;
    private long recordedAt = System.nanoTime() - IDLE_GAP;
    private long readAt = recordedAt;
    private Ticket readFor = Ticket.NONE;

    HttpFeed(Roster roster, Journals journals, KnownMarks known, FeedLimits limits) {
        this.roster = roster;
        this.journals = journals;
        this.known = known;
        this.limits = limits;
        this.followers = new Followers(journals.copy(), limits, System::nanoTime);
        // Apart from the cycle, which may be waiting for Redis.
        this.timer = new Loop("feed-timer", TICK, followers::answerDue);
    }

    public List<Loop> loops() {
        return List.of(cycle, timer);
    }

    /** The lease that is asked for is cut to the limit. */
    public CompletableFuture<FeedAnswer> poll(Poll poll) {
        return followers.hold(new Poll(
                poll.client(),
                poll.name(),
                poll.cursor(),
                poll.confirmed(),
                Math.min(poll.leaseMs(), limits.leaseMillis()),
                poll.waitMs()));
    }

    /** Blocks. */
    public void signOff(String name) {
        followers.remove(name);
        roster.signOff(name, true);
    }

    /** Whether a follower could go on from the cursor. */
    public CompletableFuture<Boolean> leadsOnFrom(Cursor cursor) {
        return nextReading()
                .thenApply(whole -> journals.copy().after(cursor.marks(), 0).isPresent());
    }

    /** Keeps the copy growing, for a follower that is about to come. */
    public void expectFollower() {
        wantedAt = System.nanoTime();
    }

    /** Why no lease is being given, while followers ask for one. */
    public Optional<String> trouble() {
        return Optional.of(followers.trouble()).filter(why -> active && !why.isEmpty());
    }

    /** Waits until every follower that may be serving has applied all that the store now has. */
    public FollowerLeases.Tally awaitFollowers(long deadline) throws InterruptedException, ExecutionException {
        Ticket ticket = roster.takeTicket();
        if (!roster.leases().anyLive()) {
            return roster.leases().tally(ticket);
        }
        // A failover may have lost the revocation before the followers were served. This instance has its mark, and so
        // finds that out at its next reading.
        CompletableFuture<Boolean> reading = nextReading();
        FollowerLeases.Tally tally = roster.leases().await(ticket, deadline);
        boolean whole = reading.copy()
                .completeOnTimeout(false, deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                .get();
        return whole && !known.setBackWithin(REQUEST_TIME) ? tally : unconfirmed();
    }

    /** Every live follower, as pending. */
    public FollowerLeases.Tally unconfirmed() {
        FollowerLeases.Tally tally = roster.leases().tally(Ticket.NONE);
        return new FollowerLeases.Tally(Set.of(), tally.pending(), false);
    }

    boolean isActive() {
        return active;
    }

    void tellFollowers() {
        followers.answerAll();
    }

    /** Completes after a reading of every journal that begins later than this call, with whether it found them whole. */
    private CompletableFuture<Boolean> nextReading() {
        expectFollower();
        CompletableFuture<Boolean> reading =
                wantedReading.updateAndGet(wanted -> wanted == null ? new CompletableFuture<>() : wanted);
        cycle.nudge();
        return Objects.requireNonNull(reading);
    }

    private void turn() {
        long now = System.nanoTime();
        boolean busy = !followers.isEmpty() || now - wantedAt < LINGER || wantedReading.get() != null;
        if (!busy && now - recordedAt < IDLE_GAP) {
            return;
        }
        CompletableFuture<Boolean> wanted = wantedReading.getAndSet(null);
        boolean whole = false;
        try {
            Ticket ticket = record();
            // Another auth-service's followers may come here at any moment, so the copy is kept for them too.
            active = busy || roster.leases().anyLive();
            long gap = followers.awaitReading() ? URGENT_READING_GAP : READING_GAP;
            if (!active) {
                followers.withdraw();
                journals.copy().clear();
            } else if (wanted != null || !ticket.equals(readFor) || now - readAt >= gap) {
                readFor = ticket;
                whole = read();
            }
        } finally {
            if (wanted != null) {
                wanted.complete(whole);
            }
        }
    }

    private Ticket record() {
        boolean open = !followers.isEmpty();
        List<Roster.Report> reports = followers.takeReports();
        recordedAt = System.nanoTime();
        try {
            FollowerLeases.State state = roster.record(reports, open);
            followers.recorded(reports, state, recordedAt);
            return state.latest();
        } catch (RefusedException e) {
            followers.unrecorded(Journals.Outcome.UNREAD.trouble);
            throw e;
        }
    }

    private boolean read() {
        readAt = System.nanoTime();
        Journals.Outcome outcome = journals.readAll(followers::withdraw);
        followers.read(readAt, outcome);
        followers.answerAll();
        return outcome == Journals.Outcome.WHOLE;
    }
}
