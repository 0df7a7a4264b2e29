package dev.rescind.consumer.internal.health;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.TrustedIssuers;
import dev.rescind.core.shared.view.RevokedIds;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

@Readiness
@Singleton
final class ViewReadiness implements HealthCheck {
    private final Freshness freshness;
    private final RevocationFeed feed;
    private final IssuerKeys keys;
    private final TrustedIssuers issuers;
    private final RevokedIds view;
    private final boolean readyWhileStale;

    /** The auth-service sets {@code readyWhileStale}, since it must keep taking logouts while Kafka is away. */
    ViewReadiness(
            Freshness freshness,
            Engine engine,
            IssuerKeys keys,
            RevokedIds view,
            @ConfigProperty(name = "dev.rescind.internal.ready-while-stale", defaultValue = "false")
                    boolean readyWhileStale) {
        this.freshness = freshness;
        this.feed = engine.feed();
        this.keys = keys;
        this.issuers = engine.issuers();
        this.view = view;
        this.readyWhileStale = readyWhileStale;
    }

    @Override
    public HealthCheckResponse call() {
        boolean caughtUp =
                freshness.mayServe() || (readyWhileStale && freshness.age().compareTo(freshness.bound()) > 0);
        var response = HealthCheckResponse.named("rescind-view")
                .status(caughtUp && keys.loaded() && issuers.loaded())
                .withData("instance", feed.instance())
                .withData("entries", view.size())
                .withData("lag", feed.lag())
                .withData("stale", !freshness.caughtUpOnce() || freshness.age().compareTo(freshness.bound()) > 0)
                .withData("staleness_ms", freshness.age().toMillis());
        feed.trouble().ifPresent(cause -> response.withData("log", cause));
        keys.trouble().ifPresent(cause -> response.withData("keys", cause));
        issuers.troubles().forEach((id, trouble) -> response.withData("issuer_" + id, trouble));
        return response.build();
    }
}
