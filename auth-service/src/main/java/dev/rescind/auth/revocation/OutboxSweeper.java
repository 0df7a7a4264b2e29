package dev.rescind.auth.revocation;

import dev.rescind.auth.journal.KnownMarks;
import dev.rescind.auth.journal.Mark;
import dev.rescind.auth.mail.MailQueue;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.core.shared.feed.Freshness;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/** Delivers what a request left in an outbox, because Kafka was away or the request's process died. */
@Singleton
public final class OutboxSweeper {
    private static final Script<Swept> SWEEP = Script.of("revocation/sweep", Swept.class);
    private static final int BATCH = 200;

    /** Kafka is asked once a second, so it is away if it has not answered for this long. */
    private static final Duration LOG_SILENCE = Duration.ofSeconds(2);

    /** Younger entries are most likely still being sent by their request. */
    private static final int AGE_MILLIS = 1000;

    /**
     * What one shard has left to do. {@code waiting}, {@code events}, {@code signals} and {@code cascades} are the
     * lengths of its outbox, its identity events, its {@link PushBacklog} and its list of jobs.
     *
     * @param entries the JSON of the revocations to send now
     * @param oldestMs when the first of those was stored
     * @param mails how many mails wait, and {@code mailDue} whether any is to be sent now
     * @param mark the end of its journal; see {@link KnownMarks}
     */
    private record Swept(
            List<String> entries,
            long waiting,
            long events,
            long signals,
            long cascades,
            long issued,
            String mark,
            boolean setBack,
            long oldestMs,
            long mails,
            boolean mailDue) {
        static final Swept NOTHING = new Swept(List.of(), 0, 0, 0, 0, 0, "", false, 0, 0, false);
    }

    private final Store store;
    private final Outbox outbox;
    private final EventRelay events;
    private final PushBacklog pushBacklog;
    private final AtomicLong waiting = new AtomicLong();
    private final IssuanceCounts counts;
    private final Cascades cascades;
    private final KnownMarks marks;
    private final Freshness freshness;
    private final MailQueue mail;
    private final ViewCoverage coverage;

    OutboxSweeper(
            Store store,
            Outbox outbox,
            EventRelay events,
            PushBacklog pushBacklog,
            MeterRegistry registry,
            IssuanceCounts counts,
            Cascades cascades,
            KnownMarks marks,
            Freshness freshness,
            MailQueue mail,
            ViewCoverage coverage) {
        this.coverage = coverage;
        this.mail = mail;
        this.marks = marks;
        this.freshness = freshness;
        this.cascades = cascades;
        this.counts = counts;
        this.store = store;
        this.outbox = outbox;
        this.events = events;
        this.pushBacklog = pushBacklog;
        registry.gauge("rescind.outbox.size", waiting);
    }

    public long waiting() {
        return waiting.get();
    }

    public synchronized void sweep() throws InterruptedException, ExecutionException {

        long begun = freshness.now();
        // A shard that is out of reach, as while its slot moves, does not hold up the others.
        List<Swept> shards = Store.onEveryShard(shard -> store.runAsync(
                        SWEEP,
                        shard,
                        marks.tell(
                                shard,
                                counts.tell(shard, Args.of("age_ms", AGE_MILLIS).and("limit", BATCH))))
                .thenApply(swept -> {
                    counts.learn(shard, swept.issued());
                    if (swept.waiting() == 0) {
                        coverage.foundEmpty(shard, begun);
                    }
                    marks.checked(
                            shard,
                            Mark.of(swept.mark()),
                            swept.setBack(),
                            freshness.age().compareTo(LOG_SILENCE) < 0);
                    return swept;
                })
                .exceptionally(failure -> Swept.NOTHING));
        waiting.set(shards.stream().mapToLong(Swept::waiting).sum());
        mail.holds(shards.stream().mapToLong(Swept::mails).sum());
        List<CompletableFuture<NoResult>> deliveries = new ArrayList<>();
        for (int shard = 0; shard < Shards.COUNT; shard++) {
            Swept swept = shards.get(shard);
            if (swept.events() > 0) {
                events.waitingIn(shard);
            }
            if (swept.signals() > 0) {
                pushBacklog.waitingIn(shard);
            }
            if (swept.mailDue()) {
                mail.waitingIn(shard);
            }
            if (swept.cascades() > 0) {
                cascades.waitingIn(shard);
            }
            if (!swept.entries().isEmpty()) {
                deliveries.add(outbox.drain(shard, swept.entries(), swept.oldestMs()));
            }
        }
        for (CompletableFuture<NoResult> delivery : deliveries) {
            delivery.get();
        }
    }
}
