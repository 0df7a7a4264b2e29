package dev.rescind.auth.feed;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.journal.KnownMarks;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Threads;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps one snapshot for all who ask, and makes a new one only when that will no longer do. */
@Singleton
public final class Snapshots {
    private static final Logger LOG = Logger.getLogger(Snapshots.class);

    /** A caller that can read the log does better with that than with a longer wait. */
    private static final long PATIENCE_MILLIS = 2500;

    /** No run of requests makes Redis scan more often. */
    private static final long SCAN_GAP_NANOS = Duration.ofSeconds(1).toNanos();

    /** A snapshot is made anew once the store has had this many revocations since, and a twentieth of its count. */
    private static final long LEAST_DRIFT = 20_000;

    private static final long SIGNATURE_SECONDS = 60;

    private final ExecutorService scanner = Executors.newSingleThreadExecutor(Threads.named("snapshot-scan"));
    private final StoreScan scan;
    private final HttpFeed feed;
    private final KnownMarks marks;
    private final LogKeeper keeper;
    private final KeyRing keys;
    private final String issuer;
    private final Counter scans;

    /** The latest first. The one before it stays, since it may just have been handed to a request. */
    private final Deque<Snapshot> kept = new ArrayDeque<>();

    private @Nullable CompletableFuture<Snapshot> making;
    private long scannedAt = System.nanoTime() - SCAN_GAP_NANOS;

    Snapshots(
            StoreScan scan,
            HttpFeed feed,
            KnownMarks marks,
            LogKeeper keeper,
            KeyRing keys,
            CheckedSettings settings,
            MeterRegistry registry) {
        this.scan = scan;
        this.feed = feed;
        this.marks = marks;
        this.keeper = keeper;
        this.keys = keys;
        this.issuer = settings.issuer();
        this.scans = registry.counter("rescind.snapshot.scans");
        SnapshotFiles.deleteLeftovers();
    }

    /** Keeps the snapshot young, once anyone has asked for one, so that the next start finds it ready. */
    public void refresh() {
        Snapshot latest = latest();
        if (latest != null && marks.total() - latest.stored() > Math.max(LEAST_DRIFT, latest.count() / 20)) {
            after(latest).exceptionally(failure -> latest).join();
        }
    }

    /** A snapshot from which the caller can go on: in the feed over HTTP if it will {@code follow} that, else in the log. */
    CompletableFuture<Snapshot> usable(boolean follow) {
        Snapshot latest = latest();
        if (follow) {
            feed.expectFollower();
        }
        CompletableFuture<Boolean> fits =
                latest == null || !latest.file().toFile().exists()
                        ? CompletableFuture.completedFuture(false)
                        : follow
                                ? feed.leadsOnFrom(latest.cursor())
                                : CompletableFuture.completedFuture(
                                        keeper.log().isEmpty() || keeper.log().equals(latest.log()));
        return fits.thenCompose(
                        does -> does && latest != null ? CompletableFuture.completedFuture(latest) : after(latest))
                .orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    throw new ApiException(
                            (failure instanceof TimeoutException || failure.getCause() instanceof TimeoutException
                                            ? new Problem(503, "snapshot_pending", "A snapshot is being made.")
                                            : new Problem(
                                                    503,
                                                    "feed_unavailable",
                                                    "No snapshot can be made; the auth-service's log says why."))
                                    .with("Retry-After", "1"));
                });
    }

    /** May block. */
    String sign(Snapshot snapshot, String nonce) {
        return keys.signingKey(Instant.now().getEpochSecond() + SIGNATURE_SECONDS)
                .sign(
                        SnapshotHead.SIGNATURE_TYPE,
                        Json.object().put("iss", issuer).put("nonce", nonce).put("head", snapshot.digest()));
    }

    private synchronized @Nullable Snapshot latest() {
        return kept.peekFirst();
    }

    /** A later snapshot than that one. All who find it wanting share one scan. */
    private synchronized CompletableFuture<Snapshot> after(@Nullable Snapshot wanting) {
        Snapshot latest = latest();
        if (latest != null && !latest.equals(wanting)) {
            return CompletableFuture.completedFuture(latest);
        }
        if (making == null || making.isDone()) {
            making = CompletableFuture.supplyAsync(
                    this::make,
                    CompletableFuture.delayedExecutor(
                            scannedAt + SCAN_GAP_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS, scanner));
        }
        return making;
    }

    private Snapshot make() {
        scans.increment();
        Path file = null;
        try {
            file = SnapshotFiles.create();
            return keep(scan.write(file));
        } catch (IOException | RuntimeException e) {
            LOG.warnf("No snapshot could be made: %s", Threads.cause(e));
            Optional.ofNullable(file).ifPresent(SnapshotFiles::delete);
            throw new CompletionException(e);
        } finally {
            synchronized (this) {
                scannedAt = System.nanoTime();
            }
        }
    }

    private synchronized Snapshot keep(Snapshot made) {
        kept.addFirst(made);
        if (kept.size() > 2) {
            SnapshotFiles.delete(kept.removeLast().file());
        }
        return made;
    }

    @PreDestroy
    synchronized void close() {
        scanner.shutdownNow();
        kept.forEach(snapshot -> SnapshotFiles.delete(snapshot.file()));
    }
}
