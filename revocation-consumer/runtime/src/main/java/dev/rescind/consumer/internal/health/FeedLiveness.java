package dev.rescind.consumer.internal.health;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.engine.Feeds;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Down only for what a restart cures. An unreachable Kafka is not that. */
@Liveness
@Singleton
final class FeedLiveness implements HealthCheck {
    private final Feeds feed;

    FeedLiveness(Engine engine) {
        this.feed = engine.feed();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("rescind-feed").status(!feed.died()).build();
    }
}
