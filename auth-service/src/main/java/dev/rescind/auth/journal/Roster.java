package dev.rescind.auth.journal;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.List;

/** The leases of the followers over HTTP, which all auth-services share through the store. Each call blocks. */
@Singleton
public final class Roster {
    private static final Script<FollowerLeases.State> ROSTER = Script.of("feed/roster", FollowerLeases.State.class);

    /** A follower's word on the ticket that it has confirmed. With a lease of 0 it is a sign-off. */
    record Report(String name, long epoch, long ticket, long leaseMs, boolean stopped) {}

    private final FollowerLeases leases = new FollowerLeases(System::nanoTime);
    private final Store store;
    private final FeedLimits limits;

    Roster(Store store, FeedLimits limits) {
        this.store = store;
        this.limits = limits;
    }

    public FollowerLeases leases() {
        return leases;
    }

    /** Unless it is {@code forGood}, the follower's next request brings it back. */
    public void signOff(String name, boolean forGood) {
        run(List.of(new Report(name, 0, 0, 0, forGood)), false, false);
    }

    /** {@link Ticket#NONE} if the store has never had a follower. */
    Ticket takeTicket() {
        return run(List.of(), false, true).latest();
    }

    /** {@code open} says that a follower is here, who needs a ticket to begin with. */
    FollowerLeases.State record(List<Report> reports, boolean open) {
        return run(reports, open, false);
    }

    private FollowerLeases.State run(List<Report> reports, boolean open, boolean takeTicket) {
        FollowerLeases.Known known = leases.known();
        FollowerLeases.State state = store.run(
                ROSTER,
                Shards.GLOBAL,
                Args.of("reports", reports)
                        .and("open", open)
                        .and("take_ticket", takeTicket)
                        .and("most", limits.instances())
                        .and("epoch", known.epoch())
                        .and("version", known.version())
                        .and("longest_ms", known.longestMs()));
        leases.apply(state);
        return state;
    }
}
