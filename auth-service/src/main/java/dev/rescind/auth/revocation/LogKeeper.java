package dev.rescind.auth.revocation;

import dev.rescind.auth.journal.JournalNews;
import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogEnds;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Audits the log each second, and at once for a caller who must know that it is whole now. */
@Singleton
public final class LogKeeper {
    private static final Logger LOG = Logger.getLogger(LogKeeper.class);

    /**
     * How long a passed audit is relied on. A log can lose its last records only when a broker restarts, which takes
     * longer.
     */
    private static final long TRUSTED_NANOS = Duration.ofSeconds(3).toNanos();

    /**
     * The pause after each pass. Any caller of the JWKS can ask for a pass, so their rate and the waiting threads are
     * limited.
     */
    private static final long GAP_MILLIS = 50;

    private static final int MAX_WAITING = 32;
    private static final int PASSES_AT_START = 6;

    private final LogAudit audit;
    private final LogStateStore states;
    private final LogLease lease;
    private final Outbox outbox;
    private final TopicSetup setup;
    private final LogEnds ends;
    private final Loop loop;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final AtomicReference<CompletableFuture<Boolean>> nextPass =
            new AtomicReference<>(new CompletableFuture<>());
    private volatile @Nullable Long wholeAt;
    private volatile boolean started;

    LogKeeper(
            LogAudit audit,
            LogStateStore states,
            LogLease lease,
            Outbox outbox,
            TopicSetup setup,
            Reconciler reconciler,
            KafkaClients kafka,
            JournalNews news) {
        this.audit = audit;
        this.states = states;
        this.lease = lease;
        this.outbox = outbox;
        this.setup = setup;
        this.ends = new LogEnds(kafka);
        this.loop = new Loop("log-keeper", Duration.ofSeconds(1), this::keep, reconciler::disconnect);
        news.whenStoreLacksOne(loop::nudge);
    }

    /** Throws a configuration error if a topic cannot be made, or would drop entries too early. */
    public void checkTopics() throws InterruptedException, ExecutionException, TimeoutException {
        setup.createMissing(ends.admin());
        setup.check(ends.admin(), states.read().horizon());
        outbox.connect();
    }

    /** A new or lightly damaged log is whole by the time this returns. */
    public void start() throws InterruptedException, ExecutionException, TimeoutException {
        boolean whole = false;
        for (int pass = 0; pass < PASSES_AT_START && !whole; pass++) {
            whole = audit.pass(ends).whole();
        }
        loop.start();
        started = true;
    }

    public boolean died() {
        return loop.died();
    }

    public Optional<String> trouble() {
        return loop.trouble();
    }

    /** Whether a pass that begins after this call finds the log whole within the time. */
    public boolean verify(long nanos) throws InterruptedException {
        if (!started || !waiting.tryAcquire()) {
            return false;
        }
        try {
            CompletableFuture<Boolean> pass = Objects.requireNonNull(nextPass.get());
            loop.nudge();
            return pass.get(nanos, TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return false;
        } finally {
            waiting.release();
        }
    }

    /** The topic's id, to be read before a revocation is sent. */
    public String log() {
        return audit.log();
    }

    /**
     * Notes an acknowledged end, so that no instance starts on a log that is shorter. Returns the end that the log must
     * have, or nothing unless it is known to be whole.
     */
    Optional<LogPosition> confirm(LogPosition acknowledged, long deadline) throws InterruptedException {
        Long at = wholeAt;
        if ((at == null || System.nanoTime() - at > TRUSTED_NANOS) && !verify(deadline - System.nanoTime())) {
            return Optional.empty();
        }
        try {
            return Optional.of(states.sawEnd(acknowledged))
                    .filter(state -> state.repair().isEmpty() && state.log().equals(acknowledged.log()))
                    .map(state -> new LogPosition(state.log(), state.seen()));
        } catch (RefusedException e) {
            return Optional.empty();
        }
    }

    private void keep() throws InterruptedException, ExecutionException, TimeoutException {
        CompletableFuture<Boolean> asked = nextPass.getAndSet(new CompletableFuture<>());
        long begun = System.nanoTime();
        boolean whole = false;
        try {
            setup.createMissing(ends.admin());
            LogAudit.Outcome outcome = audit.pass(ends);
            whole = outcome.whole();
            if (outcome.more()) {
                loop.nudge();
            }
        } catch (ConfigurationException e) {
            // An instance whose topic cannot be made again stays, since it must go on recording logouts.
            if (lease.refused()) {
                LOG.error(e.getMessage());
                Quarkus.asyncExit(1);
            }
            throw e;
        } finally {
            wholeAt = whole ? Long.valueOf(begun) : null;
            asked.complete(whole);
        }
        Thread.sleep(GAP_MILLIS);
    }

    @PreDestroy
    void close() {
        loop.close();
        ends.close();
    }
}
