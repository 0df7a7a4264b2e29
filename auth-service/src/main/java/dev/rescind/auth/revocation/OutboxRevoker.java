package dev.rescind.auth.revocation;

import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/** {@code DELETE /tokens/revocation} on the auth-service. */
@Singleton
final class OutboxRevoker implements TokenRevoker {
    private final Outbox outbox;
    private final Reports reports;
    private final Engine engine;

    OutboxRevoker(Outbox outbox, Reports reports, Engine engine) {
        this.outbox = outbox;
        this.reports = reports;
        this.engine = engine;
    }

    @Override
    public void revoke(VerifiedToken token) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(4);
        if (!reports.await(outbox.revoke(token), deadline).inLog()) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        // Waits for this instance to have it, so that the caller, asking about the token next, is told that it is
        // revoked.
        engine.awaitRefusal(token);
    }
}
