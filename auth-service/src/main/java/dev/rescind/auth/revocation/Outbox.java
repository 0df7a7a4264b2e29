package dev.rescind.auth.revocation;

import dev.rescind.auth.activity.Activity;
import dev.rescind.auth.audit.Actors;
import dev.rescind.auth.journal.JournalNews;
import dev.rescind.auth.journal.KnownMarks;
import dev.rescind.auth.journal.Mark;
import dev.rescind.auth.mail.MailQueue;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.settings.DailyLimits;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Replicas;
import dev.rescind.auth.store.Reply;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Topics;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.token.VerifiedToken;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Runs each change as one script, and delivers what the script left in the outbox. */
@Singleton
public final class Outbox {
    private static final Script<NoResult> DROP = Script.withoutResult("revocation/drop-delivered");
    private static final Script<ChangeResult> REVOKE_TOKEN = Script.of("revocation/revoke-token", ChangeResult.class);

    /**
     * What the libraries in {@code lua/lib} report beside a script's result.
     *
     * @param revocations the JSON of each that now waits in the outbox
     * @param droppedEvents how many old identity events made room for new ones; null if there is no new one
     * @param signals whether the {@link PushBacklog} has a new entry
     * @param mail whether the {@link MailQueue} has a new entry
     * @param issued see {@link IssuanceCounts}
     * @param mark the journal's new end, or the empty string
     */
    private record Effects(
            @Nullable ChangeResult result,
            List<String> revocations,
            @Nullable Long droppedEvents,
            boolean signals,
            boolean mail,
            long notedRevocations,
            long issued,
            String mark,
            Completeness.@Nullable Losses losses,
            List<CascadeJob> cascades) {}

    private final Store store;
    private final EventRelay events;
    private final PushBacklog pushBacklog;
    private final Lifetimes lifetimes;
    private final int eventsPerShard;
    private final Topics topics;
    private final CloudEvents records;
    private final LogWriter writer;
    private final Counter published;
    private final Counter droppedEvents;
    private final Replicas replicas;
    private final LogLease lease;
    private final RecordSeals seals;
    private final IssuanceCounts counts;
    private final DailyLimits limits;
    private final KnownMarks marks;
    private final JournalNews news;
    private final AcknowledgedEnds ends;
    private final Actors actors;
    private final int auditLimit;
    private final Activity activity;
    private final MailQueue mail;
    private final ViewCoverage coverage;

    Outbox(
            Store store,
            EventRelay events,
            PushBacklog pushBacklog,
            Lifetimes lifetimes,
            AuthSettings settings,
            CheckedSettings checked,
            KafkaClients kafka,
            MeterRegistry registry,
            Replicas replicas,
            LogLease lease,
            RecordSeals seals,
            IssuanceCounts counts,
            DailyLimits limits,
            KnownMarks marks,
            JournalNews news,
            AcknowledgedEnds ends,
            Actors actors,
            Activity activity,
            MailQueue mail,
            ViewCoverage coverage) {
        this.coverage = coverage;
        this.actors = actors;
        this.activity = activity;
        this.mail = mail;
        this.auditLimit = new Setting("rescind.audit.entries-per-shard")
                .between(settings.audit().entriesPerShard(), 10, 20_000);
        this.ends = ends;
        this.marks = marks;
        this.news = news;
        this.limits = limits;
        this.counts = counts;
        this.seals = seals;
        this.lease = lease;
        this.replicas = replicas;
        this.store = store;
        this.events = events;
        this.pushBacklog = pushBacklog;
        this.lifetimes = lifetimes;
        this.eventsPerShard = new Setting("rescind.store.events-per-shard")
                .between(settings.store().eventsPerShard(), 1, 10_000_000);
        this.topics = checked.topics();
        this.records = new CloudEvents(checked.issuer());
        this.writer = new LogWriter("outbox", kafka);
        this.published = registry.counter("rescind.revocations.published");
        this.droppedEvents = registry.counter("rescind.events.dropped");
    }

    /** Blocks for Redis, but not for Kafka. */
    public Change apply(Script<ChangeResult> script, int shard, Args args) {
        return applyAndRead(script, shard, args).change();
    }

    /** As {@link #apply}, for a script that returns more than a {@link ChangeResult}. */
    public <T> Applied<T> applyAndRead(Script<T> script, int shard, Args args) {
        long started = System.nanoTime();
        BooleanSupplier replicated = replicas.mark(shard, args);
        Reply<T> reply = store.runForReply(
                script,
                shard,
                counts.tell(shard, args)
                        .and("span", lifetimes.span())
                        .and("token_limit", limits.revokedTokensPerUser())
                        .and("actor", actors.current())
                        .and("audit_limit", auditLimit)
                        .and("events_per_shard", eventsPerShard));
        Effects effects = reply.out(Effects.class);
        counts.learn(shard, effects.issued());
        if (effects.droppedEvents() != null) {
            droppedEvents.increment(effects.droppedEvents().doubleValue());
            events.waitingIn(shard);
        }
        if (effects.signals()) {
            pushBacklog.waitingIn(shard);
        }
        if (effects.mail()) {
            mail.waitingIn(shard);
        }
        if (effects.notedRevocations() > 0) {
            activity.revoked(effects.notedRevocations());
        }
        if (!effects.mark().isEmpty()) {
            news.storedIn(shard);
        }
        ChangeResult result = Objects.requireNonNullElse(effects.result(), new ChangeResult(0, null));
        Change change = new Change(
                result.revoked(),
                result.error(),
                deliver(shard, effects.revocations(), effects.mark(), started),
                replicated,
                Completeness.of(effects.losses()),
                effects.cascades().stream().map(job -> job.storedIn(shard)).toList());
        return new Applied<>(change, change.declined() ? Optional.empty() : Optional.of(reply.result()));
    }

    /** Revokes this token and what was derived from it, and leaves its session alone. */
    public Change revoke(VerifiedToken token) {
        Revocation revocation = token.revocation();
        return apply(
                REVOKE_TOKEN,
                Shards.of(revocation),
                Args.of("kind", revocation.kind())
                        .and("id", revocation.id())
                        .and("session", token.session())
                        .and("subject", token.subject())
                        .and("reason", revocation.reason())
                        .and("last", revocation.until()));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An entry that is not dropped is only sent again.
    private CompletableFuture<Long> deliver(int shard, List<String> entries, String mark, long started) {
        if (entries.isEmpty()) {
            return CompletableFuture.completedFuture(-1L);
        }
        List<Revocation> revocations = read(entries);
        coverage.stored(shard, revocations);
        CompletableFuture<Long> delivery = publish(revocations).thenApply(offset -> {
            activity.published(Duration.ofNanos(System.nanoTime() - started));
            if (!mark.isEmpty()) {
                marks.learn(shard, Mark.of(mark));
            }
            return offset;
        });
        delivery.thenCompose(offset -> drop(shard, entries, offset));
        return delivery;
    }

    /** Completes only once the entries have left the outbox, so that the next sweep does not find them again. */
    CompletableFuture<NoResult> drain(int shard, List<String> entries, long oldestMillis) {
        return send(entries).thenCompose(offset -> {
            activity.published(Duration.ofMillis(Math.max(0, System.currentTimeMillis() - oldestMillis)));
            return drop(shard, entries, offset);
        });
    }

    private CompletableFuture<NoResult> drop(int shard, List<String> entries, long offset) {
        return store.runAsync(DROP, shard, Args.of("entries", entries).and("offset", offset));
    }

    CompletableFuture<Long> send(List<String> entries) {
        return publish(read(entries));
    }

    private static List<Revocation> read(List<String> entries) {
        return entries.stream().map(entry -> Json.read(entry, Revocation.class)).toList();
    }

    private CompletableFuture<Long> publish(List<Revocation> entries) {
        Optional<String> log = lease.held();
        if (log.isEmpty()) {
            return CompletableFuture.failedFuture(new KafkaException("the revocation log has not been opened yet"));
        }
        return writer.send(entries.stream()
                        .map(entry -> seals.seal(records.revocation(topics, entry)))
                        .toList())
                .thenApply(offset -> {
                    published.increment(entries.size());
                    ends.note(new LogPosition(log.get(), offset + 1));
                    return offset;
                });
    }

    void connect() {
        writer.prepare(topics.revocations());
    }

    @PreDestroy
    void close() {
        writer.close();
    }
}
