package dev.rescind.auth.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FollowerLeasesTest {
    private static final Ticket TICKET = new Ticket(7, 3);

    private final AtomicLong millis = new AtomicLong();
    private final FollowerLeases leases = new FollowerLeases(() -> TimeUnit.MILLISECONDS.toNanos(millis.get()));

    @Test
    void followerIsWaitedForUntilItConfirmsOrItsLeaseEnds() {
        read(7, 0, lease("a", 1, 2, 0), lease("b", 2, 2, 0));
        assertThat(leases.tally(TICKET).pending()).containsExactly("a", "b");
        read(7, 0, lease("a", 3, 3, 0));
        millis.set(10_000);
        assertThat(leases.tally(TICKET)).isEqualTo(new FollowerLeases.Tally(Set.of("a"), List.of("b"), false));
        millis.set(10_100);
        assertThat(leases.tally(TICKET).all()).isTrue();
    }

    @Test
    void lateReplyDoesNotUndoARenewal() {
        read(7, 0, lease("a", 2, 2, 0));
        read(7, 0, new FollowerLeases.Lease("a", 1, 0, 0, 0));
        read(6, 0, lease("a", 9, 9, 0));
        assertThat(leases.tally(TICKET).pending()).containsExactly("a");
    }

    @Test
    void storesClockEndsALeaseOnlyWithAMinuteToSpare() {
        read(7, 0, lease("a", 1, 0, 69_000), lease("b", 2, 0, 71_000));
        assertThat(leases.tally(TICKET).pending()).containsExactly("a");
    }

    @Test
    void nothingIsEnforcedForOneLeaseAfterTheRosterWasLost() {
        read(6, 0, lease("a", 1, 9, 0));
        read(7, 10_000);
        assertThat(leases.tally(TICKET).all()).isFalse();
        assertThat(leases.anyLive()).isTrue();
        millis.set(10_100);
        assertThat(leases.tally(TICKET).all()).isTrue();
        assertThat(leases.tally(new Ticket(6, 1)).all()).isFalse();
    }

    private static FollowerLeases.Lease lease(String name, long version, long ticket, long age) {
        return new FollowerLeases.Lease(name, version, ticket, 10_000, age);
    }

    private void read(long epoch, long unsure, FollowerLeases.Lease... changed) {
        long version = Stream.of(changed)
                .mapToLong(FollowerLeases.Lease::version)
                .max()
                .orElse(0);
        leases.apply(
                new FollowerLeases.State(epoch, version, 0, 10_000, unsure, 0, List.of(), List.of(), List.of(changed)));
    }
}
