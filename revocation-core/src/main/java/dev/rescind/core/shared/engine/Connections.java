package dev.rescind.core.shared.engine;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Closes each open connection when its token is revoked or expires, or when the view can no longer vouch for it. */
public final class Connections implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Connections.class.getName());
    private static final Duration SWEEP_PERIOD = Duration.ofMillis(100);

    /** The auth-service stops waiting for an instance whose lease has run out, so its connections must be gone by then. */
    private static final long BEFORE_LEASE_ENDS = SWEEP_PERIOD.multipliedBy(2).toNanos();

    private static final class Watch {
        final VerifiedToken token;
        final Connection connection;

        /** The ids and the scopes of cut-offs that can end it. */
        final Set<String> keys;

        final AtomicBoolean ending = new AtomicBoolean();
        volatile @Nullable Refusal failedFor;
        final CompletableFuture<Boolean> ended = new CompletableFuture<>();

        Watch(VerifiedToken token, Connection connection) {
            this.token = token;
            this.connection = connection;
            Origin origin = token.origin();
            this.keys = new HashSet<>(token.ids());
            if (origin != null) {
                keys.addAll(origin.scopes());
                keys.add(origin.issuer().revisionId());
            }
        }
    }

    private final RevokedIds view;
    private final Freshness freshness;
    private final InstantSource clock;
    private final Set<Watch> open = ConcurrentHashMap.newKeySet();
    private final Set<Watch> closing = ConcurrentHashMap.newKeySet();
    private final Map<String, Set<Watch>> byId = new ConcurrentHashMap<>();
    private final Loop sweeper = new Loop("connections", SWEEP_PERIOD, this::sweep);
    private final AtomicBoolean sweeping = new AtomicBoolean();
    private long sweptSecond;

    Connections(RevokedIds view, Freshness freshness, InstantSource clock) {
        this.view = view;
        this.freshness = freshness;
        this.clock = clock;
    }

    /** If the token is already past use, the connection is told to close before this returns. */
    public void watch(VerifiedToken token, Connection connection) {
        Watch watch = new Watch(token, connection);
        for (String id : watch.keys) {
            byId.compute(id, (same, known) -> {
                Set<Watch> watches = known == null ? ConcurrentHashMap.newKeySet() : known;
                watches.add(watch);
                return watches;
            });
        }
        open.add(watch);
        // Only after it is listed, or a revocation could fall between the look and the listing.
        objection(token).ifPresent(why -> end(watch, why));
        if (!sweeping.getAndSet(true)) {
            sweeper.start();
        }
    }

    /** Why no connection may stay open on this token. Expiry gets no leeway: the client has had time to renew. */
    public Optional<Refusal> objection(VerifiedToken token) {
        if (token.standing(view) != Standing.LIVE) {
            return Optional.of(Refusal.TOKEN_REVOKED);
        }
        if (clock.millis() / 1000 >= token.expires()) {
            return Optional.of(Refusal.TOKEN_EXPIRED);
        }
        return freshness.mayServeFor(BEFORE_LEASE_ENDS)
                ? Optional.ofNullable(token.issuerTrouble(view))
                : Optional.of(Refusal.VIEW_STALE);
    }

    public int count() {
        return open.size();
    }

    /** Call it once the id is in the view. */
    void revoked(String id) {
        String key = ForeignIds.CutOff.in(id).map(ForeignIds.CutOff::scope).orElse(id);
        // A cut-off spares the tokens that were issued after it, so each is asked.
        byId.getOrDefault(key, Set.of()).forEach(watch -> objection(watch.token).ifPresent(why -> end(watch, why)));
    }

    /** Completes when every connection that must be closed by now is. */
    CompletableFuture<?> settled() {
        endAllIfStale();
        return CompletableFuture.allOf(
                closing.stream().map(watch -> watch.ended).toArray(CompletableFuture<?>[]::new));
    }

    private void sweep() {
        endAllIfStale();
        long second = clock.millis() / 1000;
        if (second == sweptSecond) {
            return;
        }
        sweptSecond = second;
        for (Watch watch : open) {
            Refusal failedFor = watch.failedFor;
            if (watch.connection.isOver()) {
                finish(watch);
            } else if (failedFor != null) {
                end(watch, failedFor);
            } else if (second >= watch.token.expires()) {
                end(watch, Refusal.TOKEN_EXPIRED);
            } else {
                Optional.ofNullable(watch.token.issuerTrouble(view)).ifPresent(why -> end(watch, why));
            }
        }
    }

    private void endAllIfStale() {
        if (!freshness.mayServeFor(BEFORE_LEASE_ENDS)) {
            open.forEach(watch -> end(watch, Refusal.VIEW_STALE));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The watch's own future carries the outcome.
    private void end(Watch watch, Refusal why) {
        // Listed first, so that a thread which finds another at work here still waits for it.
        closing.add(watch);
        watch.ended.thenRun(() -> closing.remove(watch));
        if (watch.ending.getAndSet(true)) {
            return;
        }
        CompletableFuture.completedFuture(why)
                .thenCompose(watch.connection::close)
                .whenComplete((done, failure) -> {
                    if (failure == null) {
                        finish(watch);
                        return;
                    }
                    // It may still be open, so it goes on holding back this instance's receipts, and is tried again.
                    if (watch.failedFor == null) {
                        LOG.log(Level.ERROR, "A connection could not be closed for " + why.code(), failure);
                    }
                    watch.failedFor = why;
                    watch.ending.set(false);
                });
    }

    private void finish(Watch watch) {
        forget(watch);
        watch.ended.complete(true);
    }

    private void forget(Watch watch) {
        open.remove(watch);
        for (String id : watch.keys) {
            byId.computeIfPresent(id, (same, watches) -> {
                watches.remove(watch);
                return watches.isEmpty() ? null : watches;
            });
        }
    }

    @Override
    public void close() {
        sweeping.set(true);
        sweeper.close();
    }
}
