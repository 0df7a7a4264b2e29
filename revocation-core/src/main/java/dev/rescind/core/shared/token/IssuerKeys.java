package dev.rescind.core.shared.token;

import dev.rescind.common.shared.Threads;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.feed.LogStatements;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The issuer's public keys: configured ones, or else its JWKS, fetched off the caller's thread. */
public final class IssuerKeys implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(IssuerKeys.class.getName());

    /** Made-up key ids cause at most two fetches a second. */
    private static final long FETCH_GAP_NANOS = Duration.ofMillis(500).toNanos();

    private final KeySource source;
    private final Map<String, VerificationKey> configured = new HashMap<>();
    private final ScheduledExecutorService fetcher = Executors.newSingleThreadScheduledExecutor(Threads.named("jwks"));
    private final AtomicLong fetches = new AtomicLong();
    private volatile @Nullable KeySet current;
    private volatile @Nullable String trouble;

    private @Nullable CompletableFuture<Boolean> running;
    private @Nullable CompletableFuture<Boolean> queued;
    private long lastStart = System.nanoTime() - FETCH_GAP_NANOS;

    public IssuerKeys(KeySource source, List<VerificationKey> configured) {
        this.source = source;
        configured.forEach(key -> this.configured.put(key.thumbprint(), key));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Failures are kept in trouble.
    public void start(Duration refreshPeriod) {
        if (configured.isEmpty()) {
            fetcher.scheduleWithFixedDelay(this::nextFetch, 0, refreshPeriod.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    public boolean loaded() {
        return !configured.isEmpty() || current != null;
    }

    boolean lists(String kid) {
        KeySet set = current;
        return configured.containsKey(kid) || (set != null && set.keys().containsKey(kid));
    }

    public long fetches() {
        return fetches.get();
    }

    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    /** What the issuer says of the revocation log, which travels in the same document as its keys. */
    public LogStatements statements() {
        return new LogStatements(source::fetchForLog, configured.isEmpty());
    }

    @Nullable
    VerificationKey known(String kid) {
        if (configured.size() == 1) {
            return configured.values().iterator().next();
        }
        KeySet set = current;
        return !configured.isEmpty()
                ? configured.get(kid)
                : set == null ? null : set.keys().get(kid);
    }

    /** Calls a key unknown only on the word of a fetch that began after the question, so a new key is never refused. */
    synchronized CompletableFuture<VerificationKey> find(String kid) {
        if (known(kid) != null || !configured.isEmpty()) {
            return CompletableFuture.completedFuture(true).thenApply(fetched -> settle(kid, fetched));
        }
        CompletableFuture<Boolean> fetch = running == null
                ? nextFetch()
                : running.thenCompose(
                        ignored -> known(kid) == null ? nextFetch() : CompletableFuture.completedFuture(true));
        return fetch.thenApply(fetched -> settle(kid, fetched));
    }

    private VerificationKey settle(String kid, boolean fetched) {
        VerificationKey key = known(kid);
        if (key == null) {
            throw (fetched ? Refusal.TOKEN_UNKNOWN_KEY : Refusal.KEYS_UNAVAILABLE).exception();
        }
        return key;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The queued future carries the outcome.
    private synchronized CompletableFuture<Boolean> nextFetch() {
        if (fetcher.isShutdown()) {
            return CompletableFuture.completedFuture(false);
        }
        if (queued == null) {
            queued = new CompletableFuture<>();
            fetcher.schedule(this::fetch, lastStart + FETCH_GAP_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return queued;
    }

    private void fetch() {
        CompletableFuture<Boolean> result;
        synchronized (this) {
            result = Objects.requireNonNull(queued);
            running = result;
            queued = null;
            lastStart = System.nanoTime();
        }
        boolean fetched = load();
        synchronized (this) {
            running = null;
        }
        result.complete(fetched);
    }

    private boolean load() {
        fetches.incrementAndGet();
        try {
            current = KeySet.parse(source.fetch());
            trouble = null;
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (trouble == null) {
                LOG.log(Level.WARNING, "The issuer's keys cannot be fetched: " + Threads.cause(e));
            }
            trouble = Threads.cause(e);
        }
        return false;
    }

    @Override
    public synchronized void close() {
        fetcher.shutdownNow();
        if (queued != null) {
            queued.complete(false);
        }
    }
}
