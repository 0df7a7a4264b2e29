package dev.rescind.auth.revocation;

import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** {@code DELETE /tokens/revocation} on the auth-service. */
@Singleton
final class OutboxRevoker implements TokenRevoker {
    private final Outbox outbox;
    private final Reports reports;
    private final Freshness freshness;
    private final RevokedIds view;

    OutboxRevoker(Outbox outbox, Reports reports, Freshness freshness, RevokedIds view) {
        this.outbox = outbox;
        this.reports = reports;
        this.freshness = freshness;
        this.view = view;
    }

    @Override
    public void revoke(VerifiedToken token) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(4);
        if (!reports.await(outbox.revoke(token), deadline).inLog()) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        // Waits for this instance to have it, so that the caller, asking about the token next, is told that it is
        // revoked.
        freshness.waitUntil(() -> view.standing(token.ids()) != Standing.LIVE, Duration.ofMillis(500));
    }
}
