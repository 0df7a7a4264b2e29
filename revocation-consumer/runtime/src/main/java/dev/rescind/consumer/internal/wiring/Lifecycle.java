package dev.rescind.consumer.internal.wiring;

import dev.rescind.common.shared.Signatures;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

@Singleton
final class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final Duration DEV_PATIENCE = Duration.ofSeconds(10);

    private final Engine engine;

    Lifecycle(Engine engine) {
        this.engine = engine;
    }

    void start(@Observes StartupEvent event, ConsumerSettings settings, Freshness freshness) {
        LOG.infof("Signatures are handled by %s", Signatures.providerName());
        if (settings.dangerouslyAcceptRevokedTokensWhileStale()) {
            LOG.warn("This instance accepts revoked tokens for as long as it is cut off from Kafka");
        }
        engine.start();
        // A reload is caused by a request, which no readiness probe holds back.
        if (LaunchMode.current() == LaunchMode.DEVELOPMENT) {
            freshness.waitUntil(engine::isReady, DEV_PATIENCE);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        engine.close();
    }

    /** A start that fails fires no shutdown event, and {@code enforced} would wait for an instance that did not sign off. */
    @PreDestroy
    void destroy() {
        engine.close();
    }
}
