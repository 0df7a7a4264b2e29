package dev.rescind.auth.revocation;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.journal.FollowerLeases;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.journal.Roster;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Topics;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogEnds;
import dev.rescind.core.shared.feed.LogFollower;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.feed.Receipt;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows the receipts, and says when every instance that could answer 200 has applied a revocation. */
@Singleton
public final class Enforcement {
    private static final Script<Boolean> RECEIPTS = Script.predicate("revocation/receipts-complete");

    /** Callers past this many get the present state at once, so that waiting cannot use up the worker threads. */
    private static final int MAX_WAITING = 64;

    /** Caps what a receipt can claim, since the store remembers the longest lease for good. */
    private static final long LONGEST_LEASE_MILLIS = Duration.ofMinutes(30).toMillis();

    private record Ends(LogPosition log, LogPosition receipts) {}

    private final InstanceLeases leases = new InstanceLeases(System::nanoTime);
    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final AtomicReference<CompletableFuture<Ends>> nextAnswer =
            new AtomicReference<>(new CompletableFuture<>());
    private final Loop asker = new Loop("enforcement", Duration.ofSeconds(1), this::ask);
    private final Store store;
    private final Topics topics;
    private final Freshness freshness;
    private final LogEnds ends;
    private final LogFollower follower;
    private final LogWriter writer;
    private final long timeoutNanos;
    private final HttpFeed feed;
    private final Roster roster;

    /** The receipts topic that is known to name every live instance. */
    private volatile String completeIn = "";

    private volatile String receiptsLog = "";

    Enforcement(
            Store store,
            KafkaClients kafka,
            CheckedSettings checked,
            AuthSettings settings,
            Freshness freshness,
            MeterRegistry registry,
            HttpFeed feed,
            Roster roster) {
        this.feed = feed;
        this.roster = roster;
        this.store = store;
        this.topics = checked.topics();
        this.freshness = freshness;
        this.ends = new LogEnds(kafka);
        this.follower = new LogFollower(
                "roster", kafka, topics.receipts(), (records, reached, origin) -> leases.apply(records, reached));
        this.writer = new LogWriter("roster-writer", kafka);
        this.timeoutNanos = new Setting("rescind.enforcement.timeout")
                .between(settings.enforcement().timeout(), Duration.ofMillis(100), Duration.ofSeconds(4))
                .toNanos();
        registry.gauge("rescind.instances.live", this, it ->
                (double) it.instances().stream().filter(InstanceView::live).count());
    }

    public void start() {
        follower.start();
        asker.start();
    }

    /**
     * Finds out whether the receipts name every live instance. A recreated topic lacks any instance that is cut off
     * from Kafka, which may go on serving until its lease runs out.
     */
    public void checkReceiptsTopic() {
        String log = receiptsLog;
        if (!log.isEmpty()) {
            long lease = leases.entries().stream()
                    .mapToLong(entry -> entry.receipt().leaseMs())
                    .reduce(freshness.bound().toMillis(), Math::max);
            Args args = Args.of("log", log).and("lease_ms", Math.min(lease, LONGEST_LEASE_MILLIS));
            completeIn = store.run(RECEIPTS, Shards.GLOBAL, args) ? log : "";
        }
    }

    /**
     * Waits for the instances.
     *
     * @param whole the log that the revocation went to, and the furthest end that it is known to have had
     * @param offset where the revocation is, or -1 to wait for all that the log now holds
     */
    Report await(int revoked, LogPosition whole, long offset, long latest) throws InterruptedException {
        boolean mayWait = waiting.tryAcquire();
        try {
            long deadline = System.nanoTime() + (mayWait ? Math.min(timeoutNanos, latest - System.nanoTime()) : 0);
            // The ends of the topics are asked for after the revocation is in the log. An instance whose first
            // receipt lies beyond them starts later still, and reads the revocation before it serves.
            CompletableFuture<Ends> answer = Objects.requireNonNull(nextAnswer.get());
            asker.nudge();
            FollowerLeases.Tally overHttp = feed.awaitFollowers(deadline);
            Ends now = answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (!now.log().reaches(whole)) {
                return unconfirmed(revoked, "published");
            }
            LogPosition target = offset < 0 ? now.log() : new LogPosition(whole.log(), offset + 1);
            // An instance that is cut off from Kafka may confirm over HTTP. The reverse does not count: a receipt can
            // claim records that were deleted unread, for which the instance gives up only its lease in Kafka.
            Predicate<Receipt> confirms =
                    receipt -> receipt.reaches(target) || overHttp.confirmed().contains(receipt.instance());
            boolean all = overHttp.all()
                    && leases.await(now.receipts(), confirms, deadline)
                    && completeIn.equals(now.receipts().log());
            Report.Confirmations confirmations = confirmations(confirms, overHttp);
            // An instance that is pending only because it has just started cannot serve before it has this
            // revocation, so it is not listed.
            return all
                    ? new Report(revoked, "enforced", new Report.Confirmations(confirmations.confirmed(), List.of()))
                    : new Report(revoked, "published", confirmations);
        } catch (ExecutionException | TimeoutException | RefusedException e) {
            return unconfirmed(revoked, "published");
        } finally {
            waiting.release(mayWait ? 1 : 0);
        }
    }

    Report unconfirmed(int revoked, String state) {
        return new Report(revoked, state, confirmations(receipt -> false, feed.unconfirmed()));
    }

    /** An instance that is on both paths counts once. */
    private Report.Confirmations confirmations(Predicate<Receipt> confirms, FollowerLeases.Tally overHttp) {
        Set<String> pending = new TreeSet<>(overHttp.pending());
        pending.addAll(leases.confirmations(confirms).pending());
        Set<String> confirmed = new HashSet<>(overHttp.confirmed());
        confirmed.addAll(leases.confirmations(receipt -> false).pending());
        confirmed.removeAll(pending);
        return new Report.Confirmations(confirmed.size(), List.copyOf(pending));
    }

    public List<InstanceView> instances() {
        LogPosition end = freshness.position().orElse(new LogPosition("", 0));
        return Stream.concat(
                        leases.entries().stream().map(entry -> InstanceView.of(entry, end)),
                        roster.leases().entries().stream().map(InstanceView::of))
                .collect(Collectors.toMap(InstanceView::id, view -> view, InstanceView::and, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    /** Signs an instance off on an admin's word that it is gone. If it is not, its next receipt brings it back. */
    public void forget(String instance) {
        String source = instances().stream()
                .filter(listed -> listed.id().equals(instance))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("instance"))
                .source();
        if (!source.equals("kafka")) {
            roster.signOff(instance, false);
        }
        if (source.equals("http")) {
            return;
        }
        try {
            writer.send(List.of(new Receipt(instance, "", 0, 0, false, true).toRecord(topics)))
                    .join();
        } catch (CompletionException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
    }

    /** Asks Kafka for the ends of the log and of the receipts, once for all the callers who are waiting. */
    private void ask() throws InterruptedException, ExecutionException, TimeoutException {
        CompletableFuture<Ends> answer = nextAnswer.getAndSet(new CompletableFuture<>());
        try {
            LogPosition receipts = follower.probe(ends);
            receiptsLog = receipts.log();
            answer.complete(new Ends(ends.of(topics.revocations()), receipts));
        } finally {
            answer.completeExceptionally(Refusal.LOG_UNAVAILABLE.exception());
        }
    }

    @PreDestroy
    void close() {
        asker.close();
        follower.close();
        writer.close();
        ends.close();
    }
}
