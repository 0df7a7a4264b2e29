package dev.rescind.core.shared.feed;

import dev.rescind.common.Revocation;
import java.util.concurrent.CompletableFuture;

/** Hears from the feed's thread, and must not block it. */
@FunctionalInterface
public interface FeedListener {
    /** Told of each id whose standing worsens after the first catch-up. */
    void revoked(Revocation revocation);

    /** Asked after each batch. This instance reports the batch as applied only once the result completes. */
    default CompletableFuture<?> enforced() {
        return CompletableFuture.completedFuture(true);
    }
}
