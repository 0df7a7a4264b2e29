package dev.rescind.consumer.internal.health;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.report.InstanceReport;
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
    private final IssuerKeys keys;
    private final TrustedIssuers issuers;
    private final InstanceReport report;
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
        this.keys = keys;
        this.issuers = engine.issuers();
        this.report = new InstanceReport(engine, view, freshness, keys);
        this.readyWhileStale = readyWhileStale;
    }

    @Override
    public HealthCheckResponse call() {
        boolean caughtUp =
                freshness.mayServe() || (readyWhileStale && freshness.age().compareTo(freshness.bound()) > 0);
        var response = HealthCheckResponse.named("rescind-view").status(caughtUp && keys.loaded() && issuers.loaded());
        report.details().forEach((name, value) -> {
            if (value instanceof Boolean flag) {
                response.withData(name, flag);
            } else if (value instanceof Number number) {
                response.withData(name, number.longValue());
            } else {
                response.withData(name, value.toString());
            }
        });
        return response.build();
    }
}
