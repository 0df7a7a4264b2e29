package dev.rescind.auth.journal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the roster says of each follower over HTTP, and which of them may still be answering 200. */
public final class FollowerLeases {
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /**
     * The result of {@code lua/feed/roster.lua}. The epoch is 0 in a store that has never had a follower.
     *
     * @param unsureMs leases from before this epoch, which are unknown, last for this long into it
     */
    record State(
            long epoch,
            long version,
            long ticket,
            long longestMs,
            long unsureMs,
            long ageMs,
            List<String> refused,
            List<String> signedOff,
            List<Lease> changed) {
        Ticket latest() {
            return new Ticket(epoch, ticket);
        }
    }

    /** {@code leaseMs} is 0 for one that has been signed off. */
    record Lease(String name, long version, long ticket, long leaseMs, long ageMs) {}

    /** What has been read so far, by which the script notices that the store has lost some of it. */
    record Known(long epoch, long version, long longestMs) {}

    public record Entry(String name, boolean live, Instant heardAt) {}

    /** The live followers, by whether they have confirmed a ticket. */
    public record Tally(Set<String> confirmed, List<String> pending, boolean all) {}

    private record Heard(Lease lease, long readAt) {}

    private final LongSupplier nanoTime;
    private final Map<String, Heard> followers = new TreeMap<>();
    private Known known = new Known(0, 0, 0);

    /** Stands for all the leases of earlier epochs. */
    private @Nullable Heard lost;

    FollowerLeases(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized Known known() {
        return known;
    }

    /** Replies may come in any order. */
    synchronized void apply(State state) {
        long now = nanoTime.getAsLong();
        if (state.epoch() > known.epoch()) {
            followers.clear();
            known = new Known(state.epoch(), 0, 0);
            lost = new Heard(new Lease("", 0, 0, state.unsureMs(), state.ageMs()), now);
        }
        if (state.epoch() == known.epoch()) {
            for (Lease lease : state.changed()) {
                if (lease.version() > known.version()) {
                    followers.put(lease.name(), new Heard(lease, now));
                }
            }
            known = new Known(
                    state.epoch(),
                    Math.max(known.version(), state.version()),
                    Math.max(known.longestMs(), state.longestMs()));
        }
        if (!state.changed().isEmpty()) {
            notifyAll();
        }
    }

    /** Forgets those that have long been gone. */
    public synchronized List<Entry> entries() {
        followers
                .values()
                .removeIf(heard -> heard.lease().leaseMs() == 0
                        || LeaseClock.isLongGone(silentFor(heard), heard.lease().leaseMs()));
        return followers.values().stream()
                .map(heard -> new Entry(
                        heard.lease().name(),
                        isLive(heard),
                        Instant.now().minusMillis(heard.lease().ageMs() + sinceRead(heard))))
                .toList();
    }

    synchronized boolean anyLive() {
        return isUnsure() || followers.values().stream().anyMatch(this::isLive);
    }

    synchronized Tally await(Ticket ticket, long deadline) throws InterruptedException {
        for (long left = deadline - System.nanoTime();
                left > 0 && !allHave(ticket);
                left = deadline - System.nanoTime()) {
            // A lease can run out with nothing being read, so the wait is broken up to look again.
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, RECHECK_NANOS));
        }
        return tally(ticket);
    }

    synchronized Tally tally(Ticket ticket) {
        Map<Boolean, List<String>> live = followers.values().stream()
                .filter(this::isLive)
                .collect(Collectors.partitioningBy(
                        heard -> has(heard, ticket),
                        Collectors.mapping(heard -> heard.lease().name(), Collectors.toList())));
        return new Tally(
                Set.copyOf(live.getOrDefault(true, List.of())), live.getOrDefault(false, List.of()), allHave(ticket));
    }

    private boolean allHave(Ticket ticket) {
        return ticket.epoch() == known.epoch()
                && !isUnsure()
                && followers.values().stream().allMatch(heard -> has(heard, ticket) || !isLive(heard));
    }

    private boolean has(Heard heard, Ticket ticket) {
        return ticket.epoch() == known.epoch() && heard.lease().ticket() >= ticket.number();
    }

    private boolean isUnsure() {
        return lost != null && isLive(lost);
    }

    private boolean isLive(Heard heard) {
        return heard.lease().leaseMs() > 0
                && LeaseClock.mayStillRun(silentFor(heard), heard.lease().leaseMs());
    }

    private long silentFor(Heard heard) {
        return LeaseClock.silence(sinceRead(heard), heard.lease().ageMs() + sinceRead(heard));
    }

    private long sinceRead(Heard heard) {
        return TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - heard.readAt());
    }
}
