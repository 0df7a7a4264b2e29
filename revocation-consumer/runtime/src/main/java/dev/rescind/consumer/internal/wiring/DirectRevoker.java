package dev.rescind.consumer.internal.wiring;

import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.feed.CloudEvents;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogWriter;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.arc.DefaultBean;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;

/** A resource service has no store, so it writes to the log itself; the auth-service picks the entry up there. */
@Singleton
@DefaultBean
final class DirectRevoker implements TokenRevoker {
    private final LogWriter writer;
    private final CheckedSettings settings;
    private final Freshness freshness;
    private final RevokedIds view;

    DirectRevoker(KafkaClients kafka, CheckedSettings settings, Freshness freshness, RevokedIds view) {
        this.writer = new LogWriter("revoker", kafka);
        this.settings = settings;
        this.freshness = freshness;
        this.view = view;
    }

    @Override
    public void revoke(VerifiedToken token) {
        try {
            writer.send(List.of(new CloudEvents(settings.issuer()).revocation(settings.topics(), token.revocation())))
                    .join();
        } catch (CompletionException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        // So that the caller's very next request here is refused.
        freshness.waitUntil(() -> view.standing(token.ids()) != Standing.LIVE, Duration.ofMillis(500));
    }

    @PreDestroy
    void close() {
        writer.close();
    }
}
