package dev.rescind.auth.revocation;

import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.Refusal;
import jakarta.inject.Singleton;

/** For a route that may take rights away while the view of the log is stale, but must not grant any. */
@Singleton
public final class FreshnessGuard {
    private final Freshness freshness;

    FreshnessGuard(Freshness freshness) {
        this.freshness = freshness;
    }

    /** Call it before anything is granted, since the caller may have been revoked in a log that cannot be read. */
    public void requireFresh() {
        if (!freshness.mayServe()) {
            throw Refusal.VIEW_STALE.exception();
        }
    }
}
