package dev.rescind.auth.journal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Tells a follower that keeps up from one that renews its lease and confirms nothing. Not thread-safe. */
final class TicketAges {
    private final NavigableMap<Long, Long> firstSeenAt = new TreeMap<>();
    private final long keptNanos;
    private Ticket latest = Ticket.NONE;

    TicketAges(long longestLeaseNanos) {
        this.keptNanos = longestLeaseNanos;
    }

    Ticket latest() {
        return latest;
    }

    void saw(Ticket ticket, long now) {
        if (ticket.epoch() != latest.epoch()) {
            firstSeenAt.clear();
        }
        latest = ticket;
        firstSeenAt.putIfAbsent(ticket.number(), now);
        // One that is too old for any lease stays, to answer for those before it.
        for (Map.Entry<Long, Long> second = firstSeenAt.higherEntry(firstSeenAt.firstKey());
                second != null && now - second.getValue() > keptNanos;
                second = firstSeenAt.higherEntry(firstSeenAt.firstKey())) {
            firstSeenAt.pollFirstEntry();
        }
    }

    /** Whether the ticket is of this epoch, and no later one has waited for longer than the lease. */
    boolean earnsLease(Ticket confirmed, long leaseNanos, long now) {
        Map.Entry<Long, Long> next = firstSeenAt.higherEntry(confirmed.number());
        return confirmed.epoch() != 0
                && confirmed.epoch() == latest.epoch()
                && (next == null || now - next.getValue() <= leaseNanos);
    }
}
