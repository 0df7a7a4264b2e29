package dev.rescind.auth.journal;

import dev.rescind.auth.http.ApiException;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.core.shared.httpfeed.FeedAnswer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Holds the requests of the followers at this auth-service, and answers them from memory. */
final class Followers {
    private static final int PAGE = 2000;

    private final JournalCopy copy;
    private final FeedLimits limits;
    private final LongSupplier nanoTime;
    private final TicketAges tickets;
    private final Map<String, Follower> byName = new HashMap<>();
    private final Map<String, Integer> countByClient = new HashMap<>();

    /** The copy has every revocation that was stored before this ticket. */
    private @Nullable Ticket covered;

    /** When the last reading of every journal began. */
    private long readAt;

    private String trouble = "";

    Followers(JournalCopy copy, FeedLimits limits, LongSupplier nanoTime) {
        this.copy = copy;
        this.limits = limits;
        this.nanoTime = nanoTime;
        this.tickets = new TicketAges(TimeUnit.MILLISECONDS.toNanos(limits.leaseMillis()));
        this.readAt = nanoTime.getAsLong();
    }

    synchronized CompletableFuture<FeedAnswer> hold(Poll poll) {
        Follower follower = byName.get(poll.name());
        if (follower == null) {
            // The roster counts only those with a lease. This bounds the memory, with room for a rolling restart.
            if (countByClient.getOrDefault(poll.client(), 0) >= 2 * limits.instances()) {
                throw limits.tooManyInstances();
            }
            countByClient.merge(poll.client(), 1, Integer::sum);
            follower = new Follower(poll);
            byName.put(poll.name(), follower);
        }
        fail(follower, ApiException.invalid("A later request with the same instance has taken this one's place."));
        Follower.Held held = follower.hear(poll, nanoTime.getAsLong());
        settle(follower);
        return held.answer();
    }

    /** Frees its place. */
    synchronized void remove(String name) {
        Follower follower = byName.remove(name);
        if (follower != null) {
            countByClient.computeIfPresent(follower.latest.client(), (client, count) -> count == 1 ? null : count - 1);
            fail(follower, signedOff());
        }
    }

    synchronized boolean isEmpty() {
        return byName.isEmpty();
    }

    /** Whether a request waits for the next reading: for its first ticket or lease, or to have its cursor looked for. */
    synchronized boolean awaitReading() {
        return byName.values().stream()
                .anyMatch(follower ->
                        follower.held != null && follower.held.arrivedAt() - readAt > 0 && follower.held.needsLease());
    }

    /** What is to go into the roster. It also forgets followers that are gone. */
    synchronized List<Roster.Report> takeReports() {
        long now = nanoTime.getAsLong();
        List<Roster.Report> reports = new ArrayList<>();
        for (Follower follower : List.copyOf(byName.values())) {
            Poll poll = follower.latest;
            if (follower.toReport
                    && tickets.earnsLease(poll.confirmed(), TimeUnit.MILLISECONDS.toNanos(poll.leaseMs()), now)) {
                follower.toReport = false;
                follower.reported = poll.confirmed();
                reports.add(new Roster.Report(
                        poll.name(), poll.confirmed().epoch(), poll.confirmed().number(), poll.leaseMs(), false));
            }
            if (follower.isGone(now)) {
                remove(poll.name());
            }
        }
        return reports;
    }

    /** {@code sentAt} lies before the roster's write. */
    synchronized void recorded(List<Roster.Report> reports, FollowerLeases.State state, long sentAt) {
        if (state.epoch() != tickets.latest().epoch()) {
            withdraw();
        }
        tickets.saw(state.latest(), nanoTime.getAsLong());
        for (Roster.Report report : reports) {
            Follower follower = byName.get(report.name());
            if (follower != null && report.epoch() == state.epoch()) {
                follower.recorded = new Follower.Grant(sentAt, report.leaseMs());
            }
        }
        state.refused().forEach(name -> refuse(name, limits.tooManyInstances()));
        state.signedOff().forEach(name -> refuse(name, signedOff()));
    }

    private void refuse(String name, ApiException why) {
        Follower follower = byName.get(name);
        if (follower != null) {
            follower.recorded = null;
            follower.granted = null;
            follower.refusal = why;
            settle(follower);
        }
    }

    private static ApiException signedOff() {
        return new ApiException(
                410, "instance_signed_off", "This instance has signed off. Start again under a new name.");
    }

    /** The reports did not reach the roster, or may not have. */
    synchronized void unrecorded(String why) {
        trouble = why;
        byName.values().forEach(follower -> follower.toReport = true);
    }

    /** Every journal has been read, after the last call of {@link #recorded}. */
    synchronized void read(long begunAt, Journals.Outcome outcome) {
        trouble = outcome.trouble;
        readAt = outcome == Journals.Outcome.UNREAD ? readAt : begunAt;
        if (outcome == Journals.Outcome.WHOLE) {
            covered = tickets.latest();
            byName.values().forEach(follower -> follower.granted = follower.recorded);
        }
    }

    /** Takes back the ticket and the leases, which rested on entries or records that are gone. */
    synchronized void withdraw() {
        covered = null;
        byName.values().forEach(follower -> {
            follower.recorded = null;
            follower.granted = null;
            follower.toReport = true;
        });
    }

    synchronized void answerAll() {
        byName.values().forEach(this::settle);
    }

    synchronized void answerDue() {
        long now = nanoTime.getAsLong();
        byName.values().stream()
                .filter(follower -> follower.held != null && follower.held.isDue(now))
                .forEach(this::settle);
    }

    synchronized String trouble() {
        return trouble;
    }

    private void settle(Follower follower) {
        Follower.Held held = follower.held;
        if (held == null) {
            return;
        }
        if (follower.refusal != null) {
            fail(follower, follower.refusal);
            follower.refusal = null;
            return;
        }
        boolean due = held.isDue(nanoTime.getAsLong());
        Cursor cursor = held.poll().cursor();
        JournalCopy.Slice slice = copy.after(cursor.marks(), PAGE).orElse(null);
        Ticket ticket = slice != null && slice.whole() ? covered : null;
        if (slice != null
                && (!slice.reached().equals(cursor.marks()) || (ticket != null && !ticket.equals(cursor.ticket())))) {
            answer(follower, held, slice, ticket);
        } else if (slice == null && readAt - held.arrivedAt() > 0) {
            // Only now, since a cursor from another auth-service may just be ahead of the copy.
            fail(
                    follower,
                    new ApiException(409, "cursor_lost", "The feed cannot go on from this cursor. Load a snapshot."));
        } else if (due && !trouble.isEmpty()) {
            fail(follower, new ApiException(new Problem(503, "feed_unavailable", trouble).with("Retry-After", "1")));
        } else if (slice != null && (due || (held.needsLease() && !Objects.equals(follower.granted, held.had())))) {
            answer(follower, held, slice, ticket);
        }
    }

    private static void answer(
            Follower follower, Follower.Held held, JournalCopy.Slice slice, @Nullable Ticket ticket) {
        Follower.Grant grant = ticket == null ? null : follower.granted;
        Cursor next = new Cursor(
                Objects.requireNonNullElse(ticket, held.poll().cursor().ticket()), slice.reached());
        // The follower sent the request before it arrived, so its count can only begin too early.
        long age = grant == null ? 0 : Math.max(0, TimeUnit.NANOSECONDS.toMillis(held.arrivedAt() - grant.from()) + 1);
        boolean leased = grant != null && age < grant.leaseMs();
        follower.held = null;
        held.answer()
                .complete(new FeedAnswer(
                        slice.revocations(),
                        next.toString(),
                        ticket != null,
                        Objects.toString(ticket, null),
                        grant != null && leased ? grant.leaseMs() : 0,
                        leased ? age : 0));
    }

    private static void fail(Follower follower, ApiException why) {
        Follower.Held held = follower.held;
        follower.held = null;
        if (held != null) {
            held.answer().completeExceptionally(why);
        }
    }
}
