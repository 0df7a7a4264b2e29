package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.feed.LogEnds;
import dev.rescind.core.shared.feed.LogPosition;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;

/** Compares the log with what the store knows of it, and has it repaired if it has lost anything. Not thread-safe. */
@Singleton
final class LogAudit {
    private static final Script<Checkpoint.Stored> CHECKPOINT =
            Script.of("revocation/checkpoint", Checkpoint.Stored.class);

    private static final Script<NoResult> SETTLE_DOUBT = Script.withoutResult("revocation/settle-doubt");

    /** How far the clocks of two brokers may differ. */
    private static final long SKEW_MILLIS = 60_000;

    /** {@code more} says that work is left, and the next pass should follow at once. */
    record Outcome(boolean whole, boolean more) {}

    private static final Outcome REPAIRING = new Outcome(false, true);

    private final Store store;
    private final LogStateStore states;
    private final LogLease lease;
    private final Reconciler reconciler;
    private final LogRepair repair;
    private final String topic;
    private volatile String log = "";

    LogAudit(
            Store store,
            LogStateStore states,
            LogLease lease,
            Reconciler reconciler,
            LogRepair repair,
            CheckedSettings settings) {
        this.store = store;
        this.states = states;
        this.lease = lease;
        this.reconciler = reconciler;
        this.repair = repair;
        this.topic = settings.topics().revocations();
    }

    /** The id that the topic had at the last pass. */
    String log() {
        return log;
    }

    Outcome pass(LogEnds ends) throws InterruptedException, ExecutionException, TimeoutException {
        // The lease is renewed before every shard is read, since one of them may be out of reach for a long time.
        LogPosition first = ends.of(topic);
        lease.renew(first.log());
        log = first.log();
        LogState state = states.sawEnd(first);
        List<Checkpoint.Stored> shards = store.runOnEveryShard(CHECKPOINT, new Args());
        List<Checkpoint> checkpoints = shards.stream()
                .map(stored -> Checkpoint.of(stored, first.log()))
                .toList();
        // Kafka is asked after the store, so an offset in the store that is beyond this end means that records were
        // lost.
        long start = ends.offset(topic, OffsetSpec.earliest());
        LogPosition end = ends.of(topic);
        if (!end.log().equals(first.log())) {
            return REPAIRING;
        }
        if (!end.log().equals(state.log())) {
            repair.begin(state, end, start, "was recreated");
            return REPAIRING;
        }
        long furthest = checkpoints.stream()
                .mapToLong(Checkpoint::furthest)
                .reduce(state.preparing() ? 0 : state.seen(), Math::max);
        String loss = loss(state, checkpoints, start, end.offset(), furthest);
        if (state.oldest() == null && start > 0) {
            // Release 0.1.0 did not note the offset of the oldest live revocation, so it is unknown whether retention
            // has dropped one. All are sent again.
            repair.refill();
        }
        OptionalLong read =
                loss.isEmpty() ? reconciler.reconcile(state, checkpoints, start, end) : OptionalLong.empty();
        if (read.isEmpty()) {
            repair.begin(
                    state,
                    new LogPosition(end.log(), Math.max(furthest, end.offset())),
                    beforeRegrowth(ends, checkpoints, start),
                    loss.isEmpty() ? "has other records than it had" : loss);
            return REPAIRING;
        }
        if (!state.repair().isEmpty()) {
            repair.advance(state, checkpoints, new LogPosition(end.log(), read.getAsLong()), end);
            return REPAIRING;
        }
        boolean more = read.getAsLong() < end.offset();
        settleDoubts(shards, more);
        return new Outcome(true, more);
    }

    /** The feed over HTTP gives no lease on a shard that may lack something of the log. */
    private void settleDoubts(List<Checkpoint.Stored> shards, boolean behind) {
        List<Integer> doubted = IntStream.range(0, Shards.COUNT)
                .filter(shard -> !shards.get(shard).doubt().isEmpty())
                .boxed()
                .toList();
        Store.onShards(
                doubted,
                shard -> store.runAsync(
                        SETTLE_DOUBT,
                        shard,
                        Args.of("doubt", shards.get(shard).doubt()).and("behind", behind)));
    }

    /** The loss that the offsets show, as words for the warning; or the empty string. */
    private String loss(LogState state, List<Checkpoint> checkpoints, long start, long end, long furthest)
            throws InterruptedException, ExecutionException {
        if (end < furthest) {
            // A broker that is no longer the leader also reports too early an end. Only the real leader can
            // acknowledge a write, so the offset of one padding record tells the two cases apart.
            if (repair.pad(1) >= furthest) {
                throw new KafkaException("a broker gave an outdated end of the revocation log");
            }
            return "has lost its last records";
        }
        if (checkpoints.stream().anyMatch(Checkpoint::missedOne)) {
            return "lacks a record that Kafka acknowledged";
        }
        return !state.preparing() && state.oldest() != null && start > state.oldest()
                ? "has dropped records that are still needed"
                : "";
    }

    /**
     * An offset from which to read the log again. Records that were written in the place of lost ones are younger
     * than the last record that the store read, so they all lie after it.
     */
    private long beforeRegrowth(LogEnds ends, List<Checkpoint> checkpoints, long start)
            throws InterruptedException, ExecutionException, TimeoutException {
        long time =
                checkpoints.stream().mapToLong(Checkpoint::witnessTime).min().orElse(0);
        long end = ends.offset(topic, OffsetSpec.latest());
        long found = ends.offset(topic, OffsetSpec.forTimestamp(Math.max(0, time - SKEW_MILLIS)));
        long read = checkpoints.stream().mapToLong(Checkpoint::offset).min().orElse(0);
        return Math.max(start, Math.min(read, found < 0 ? end : found));
    }
}
