package dev.rescind.core.shared.feed;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.common.shared.Topics;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Keeps the view in step with the log, and keeps asking where the log ends so that it can show it is. */
public final class RevocationFeed implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(RevocationFeed.class.getName());

    @FunctionalInterface
    public interface SnapshotPosition {
        /** Blocks until a snapshot is in the view, and says up to where it holds the log. Empty if there is none. */
        Optional<LogPosition> await() throws InterruptedException;
    }

    private final ViewWriter view;
    private final Freshness freshness;
    private final LeaseRenewal renewal;
    private final Loop statementReader;
    private final LogStatements statements;
    private final SnapshotPosition snapshot;
    private final LogEnds ends;
    private final Receipts receipts;
    private final LogFollower follower;
    private final Loop prober;
    private final AtomicLong unreadable = new AtomicLong();
    private boolean placed;

    /** Nothing connects before {@link #start}. */
    public RevocationFeed(
            String instance,
            KafkaClients clients,
            Topics topics,
            ViewWriter view,
            Freshness freshness,
            LogStatements statements,
            SnapshotPosition snapshot) {
        this.view = view;
        this.freshness = freshness;

        this.statements = statements;
        this.snapshot = snapshot;
        this.ends = new LogEnds(clients);
        this.receipts = new Receipts(instance, clients, topics, freshness);
        this.follower = new LogFollower("feed", clients, topics.revocations(), this::apply);
        Duration period =
                Collections.min(List.of(Duration.ofSeconds(1), freshness.bound().dividedBy(5)));
        this.renewal = new LeaseRenewal(freshness, follower, ends, receipts, statements);
        this.prober = new Loop("feed-probe", period, this::probe);
        this.statementReader = new Loop(
                "log-statement", freshness.bound().dividedBy(3), () -> statements.fetch(freshness.now(), false));
    }

    public void start() {
        follower.start();
        receipts.start();
        prober.start();
        statementReader.start();
    }

    /** Records between this instance's position and the last end it learned of. */
    public long lag() {
        return Math.max(
                0, renewal.end() - freshness.position().map(LogPosition::offset).orElse(0L));
    }

    public long unreadable() {
        return unreadable.get();
    }

    public Optional<String> trouble() {
        return prober.trouble().or(follower::trouble);
    }

    public boolean died() {
        return prober.died() || statementReader.died() || follower.died();
    }

    private void probe() throws InterruptedException, ExecutionException, TimeoutException {
        if (!placed) {
            snapshot.await().ifPresent(follower::mayBeginAt);
            statements
                    .fetch(freshness.now(), false)
                    .flatMap(LogStatements.Reading::oldestLive)
                    .ifPresent(follower::mayBeginAt);
            placed = true;
        }
        if (!renewal.attempt()) {
            prober.nudge();
        }
    }

    private void apply(ConsumerRecords<byte[], byte[]> records, LogPosition reached, long origin) {
        boolean announce = freshness.caughtUpOnce();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Revocation revocation =
                    RevocationJson.read(record.value(), announce).orElse(null);
            if (revocation == null) {
                skip(record);
            } else {
                view.add(revocation);
            }
        }
        freshness.reached(reached, origin);
        receipts.reachedOnce(view.enforced(), reached);
    }

    private void skip(ConsumerRecord<byte[], byte[]> record) {
        long count = unreadable.incrementAndGet();
        // A topic full of garbage must not fill the disk with log lines.
        if (count <= 100 || count % 10_000 == 0) {
            LOG.log(
                    Level.WARNING,
                    "Skipped an unreadable record at offset " + record.offset() + " of " + record.topic());
        }
    }

    @Override
    public void close() {
        freshness.stop();
        prober.close();
        statementReader.close();
        receipts.closeOnce(view.enforced());
        follower.close();
        ends.close();
    }
}
