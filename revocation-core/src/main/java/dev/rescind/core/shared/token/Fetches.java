package dev.rescind.core.shared.token;

import dev.rescind.common.shared.Threads;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs one fetch on a thread of its own, by the clock and on demand. Whatever callers send, it runs at most twice a second. */
final class Fetches implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Fetches.class.getName());
    private static final long GAP_NANOS = Duration.ofMillis(500).toNanos();
    private static final Duration RETRY = Duration.ofSeconds(2);

    @FunctionalInterface
    interface Fetch {
        void run() throws IOException, InterruptedException;
    }

    private final String what;
    private final Fetch fetch;
    private final ScheduledExecutorService thread;
    private final AtomicLong count = new AtomicLong();
    private volatile @Nullable String trouble;
    private @Nullable CompletableFuture<Boolean> running;
    private @Nullable CompletableFuture<Boolean> queued;
    private long lastStart = System.nanoTime() - GAP_NANOS;

    /** {@code what} begins the sentence "... cannot be fetched". */
    Fetches(String threadName, String what, Fetch fetch) {
        this.what = what;
        this.fetch = fetch;
        this.thread = Executors.newSingleThreadScheduledExecutor(Threads.named(threadName));
    }

    /** A fetch that failed does not wait for the period: it may be a day long, and the service not ready until then. */
    void every(Duration period, BooleanSupplier due) {
        schedule(period, due);
        schedule(RETRY, () -> trouble != null);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Failures are kept in trouble.
    private synchronized void schedule(Duration period, BooleanSupplier due) {
        if (!thread.isShutdown()) {
            thread.scheduleWithFixedDelay(
                    () -> {
                        if (due.getAsBoolean()) {
                            next();
                        }
                    },
                    0,
                    period.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    /**
     * Completes once the condition holds, or a fetch that began after this call has ended, so that nothing new is
     * called unknown on an old answer. False if that fetch failed.
     */
    synchronized CompletableFuture<Boolean> until(BooleanSupplier found) {
        if (found.getAsBoolean()) {
            return CompletableFuture.completedFuture(true);
        }
        return running == null
                ? next()
                : running.thenCompose(
                        ignored -> found.getAsBoolean() ? CompletableFuture.completedFuture(true) : next());
    }

    long count() {
        return count.get();
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The queued future carries the outcome.
    private synchronized CompletableFuture<Boolean> next() {
        if (thread.isShutdown()) {
            return CompletableFuture.completedFuture(false);
        }
        if (queued == null) {
            queued = new CompletableFuture<>();
            thread.schedule(this::run, lastStart + GAP_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return queued;
    }

    private void run() {
        CompletableFuture<Boolean> result;
        synchronized (this) {
            result = Objects.requireNonNull(queued);
            running = result;
            queued = null;
            lastStart = System.nanoTime();
        }
        boolean fetched = attempt();
        synchronized (this) {
            running = null;
        }
        result.complete(fetched);
    }

    private boolean attempt() {
        count.incrementAndGet();
        try {
            fetch.run();
            trouble = null;
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (trouble == null) {
                LOG.log(Level.WARNING, what + " cannot be fetched: " + Threads.cause(e));
            }
            trouble = Threads.cause(e);
        }
        return false;
    }

    @Override
    public synchronized void close() {
        thread.shutdownNow();
        if (queued != null) {
            queued.complete(false);
        }
    }
}
