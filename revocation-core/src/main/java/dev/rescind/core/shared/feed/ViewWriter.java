package dev.rescind.core.shared.feed;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.view.RevokedIds;
import java.util.concurrent.CompletableFuture;

/** The one way into the view, for the log and for the feed over HTTP. A revocation that comes by both is told once. */
public final class ViewWriter {
    private final RevokedIds view;
    private final Freshness freshness;
    private final FeedListener listener;

    public ViewWriter(RevokedIds view, Freshness freshness, FeedListener listener) {
        this.view = view;
        this.freshness = freshness;
        this.listener = listener;
    }

    /** Under a lock, so that the path which finds no news cannot confirm before the other has begun to close sockets. */
    public synchronized void add(Revocation revocation) {
        if (view.add(revocation.id(), revocation.until(), revocation.voluntary()) && freshness.caughtUpOnce()) {
            listener.revoked(revocation);
        }
    }

    /** Completes once all that was added is enforced, on open connections too. */
    public CompletableFuture<?> enforced() {
        return listener.enforced();
    }
}
