package dev.rescind.core.shared.httpfeed;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.ViewWriter;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the view in step with the store through the auth-service, and earns leases there. See
 * docs/reference/feed-protocol.md.
 */
public final class HttpFollower implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(HttpFollower.class.getName());
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    /** While sockets are being closed, so that the confirmation follows soon. */
    private static final Duration SHORT_WAIT = Duration.ofMillis(20);

    private static final long RESYNC_GAP_MILLIS = 250;

    private final InstanceName name;
    private final FeedCalls calls;
    private final SnapshotLoader snapshots;
    private final ViewWriter view;
    private final Freshness freshness;
    private final Duration wait;
    private final boolean besideLog;
    private final Loop loop = new Loop("http-feed", Duration.ZERO, this::follow);
    private final CompletableFuture<Optional<LogPosition>> firstSnapshot = new CompletableFuture<>();

    private @Nullable String cursor;
    private CompletableFuture<?> enforcing = CompletableFuture.completedFuture(true);
    private volatile String confirmed = "";

    public HttpFollower(
            InstanceName name, FeedAccess access, SnapshotLoader snapshots, ViewWriter view, Freshness freshness) {
        this.name = name;
        this.calls = new FeedCalls(access);
        this.besideLog = access.source().usesKafka();
        this.snapshots = snapshots;
        this.view = view;
        this.freshness = freshness;
        this.wait = Collections.min(List.of(LONGEST_WAIT, freshness.bound().dividedBy(10)));
    }

    public void start() {
        loop.start();
    }

    /** Blocks until the first try at a snapshot is over. */
    public Optional<LogPosition> awaitFirstSnapshot() throws InterruptedException {
        try {
            return firstSnapshot.get();
        } catch (ExecutionException e) {
            return Optional.empty();
        }
    }

    public Optional<String> trouble() {
        return loop.trouble();
    }

    public boolean died() {
        return loop.died();
    }

    void follow() throws IOException, InterruptedException {
        String from = cursor == null ? loadSnapshot() : cursor;
        cursor = from;
        Duration patience = enforcing.isDone() ? wait : SHORT_WAIT;
        long sentAt = freshness.now();
        FeedAnswer answer =
                calls.poll(name, from, confirmed, freshness.bound(), patience).orElse(null);
        if (answer == null) {
            LOG.log(Level.INFO, "The feed cannot go on from this instance's cursor, so a snapshot is loaded");
            cursor = null;
            Thread.sleep(RESYNC_GAP_MILLIS);
            return;
        }
        answer.entries().forEach(view::add);
        cursor = answer.cursor();
        String ticket = answer.ticket();
        if (answer.complete() && ticket != null) {
            enforcing = enforcing.runAfterBoth(view.enforced(), () -> confirmed = ticket);
            if (answer.leaseMs() > 0) {
                freshness.leased(
                        sentAt - TimeUnit.MILLISECONDS.toNanos(answer.ageMs()), Duration.ofMillis(answer.leaseMs()));
            }
        }
    }

    private String loadSnapshot() throws IOException {
        // The log waits only for the first try, and after that may make the view fresh at any moment.
        if (freshness.caughtUpOnce() || (besideLog && firstSnapshot.isDone())) {
            return snapshots.load(block -> block.forEach(view::add)).cursor();
        }
        try {
            SnapshotHead head = snapshots.loadQuietly();
            firstSnapshot.complete(head.position());
            return head.cursor();
        } finally {
            firstSnapshot.complete(Optional.empty());
        }
    }

    /** Call it only after serving has stopped. If the sign-off is lost, or sockets stay open, the lease runs out instead. */
    @Override
    public void close() {
        loop.close(calls::abortPoll);
        if (confirmed.isEmpty()) {
            return;
        }
        try {
            view.enforced().get(1, TimeUnit.SECONDS);
            calls.signOff(name);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ExecutionException | TimeoutException e) {
            LOG.log(Level.INFO, "Could not sign off from the feed: " + Threads.cause(e));
        }
    }
}
