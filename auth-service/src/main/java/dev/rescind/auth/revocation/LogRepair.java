package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.LogPosition;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.jboss.logging.Logger;

/**
 * Makes a damaged log whole, in steps that any instance can take up: pad it to its old length, read what it has now
 * into the store, and send every live revocation again.
 */
@Singleton
final class LogRepair {
    /** Long expired, so every reader passes over it. */
    static final Revocation PADDING = new Revocation("padding", "rescind-padding", null, "padding", false, 0);

    private static final Logger LOG = Logger.getLogger(LogRepair.class);
    private static final Script<NoResult> REWIND = Script.withoutResult("revocation/rewind");
    private static final Script<NoResult> REFILL = Script.withoutResult("revocation/refill");
    private static final int MAX_PADDING = 5000;

    private final Store store;
    private final LogStateStore states;
    private final Outbox outbox;
    private final OutboxSweeper sweeper;
    private final Counter repairs;

    LogRepair(Store store, LogStateStore states, Outbox outbox, OutboxSweeper sweeper, MeterRegistry registry) {
        this.store = store;
        this.states = states;
        this.outbox = outbox;
        this.sweeper = sweeper;
        this.repairs = registry.counter("rescind.log.repairs");
    }

    /**
     * {@code furthest} is the longest that the log has been. {@code readFrom} lies before every record that was
     * written in the place of a lost one.
     */
    void begin(LogState state, LogPosition furthest, long readFrom, String cause) {
        if (states.beginRepair(state, furthest)) {
            store.runOnEveryShard(
                    REWIND, Args.of("to", Checkpoint.text(new LogPosition(furthest.log(), readFrom), "")));
            if (!state.log().isEmpty()) {
                repairs.increment();
                LOG.warnf("The revocation log %s; the live revocations are being published again", cause);
            }
        }
    }

    /**
     * Appends up to {@code count} padding records, and returns the offset of the last. Without padding, revocations
     * would be sent again at offsets that an instance has already passed: it would never read them, yet its receipt
     * would confirm them.
     */
    long pad(long count) throws InterruptedException, ExecutionException {
        return outbox.send(Collections.nCopies((int) Math.min(count, MAX_PADDING), Json.write(PADDING)))
                .get();
    }

    /** The next step, once the store has the log up to {@code read}. */
    void advance(LogState state, List<Checkpoint> checkpoints, LogPosition read, LogPosition end)
            throws InterruptedException, ExecutionException {
        if (state.refilling() && checkpoints.stream().anyMatch(checkpoint -> checkpoint.refilling() > 0)) {
            sweeper.sweep();
        } else if (state.refilling()) {
            states.finishRepair(state, end);
        } else if (end.offset() < state.seen()) {
            pad(state.seen() - end.offset());
        } else if (read.reaches(end)) {
            refill();
            states.beginRefill(state, read);
        }
    }

    void refill() {
        store.runOnEveryShard(REFILL, new Args());
    }
}
