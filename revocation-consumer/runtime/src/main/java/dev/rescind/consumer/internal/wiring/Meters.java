package dev.rescind.consumer.internal.wiring;

import dev.rescind.consumer.shared.metrics.Metrics;
import dev.rescind.core.shared.engine.Connections;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.view.RevokedIds;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

@Singleton
final class Meters {
    void register(
            @Observes StartupEvent event,
            Metrics metrics,
            Engine engine,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys) {
        MeterRegistry registry = metrics.registry();
        registry.gauge("rescind.view.size", view, RevokedIds::size);
        registry.gauge("rescind.feed.lag", engine.feed(), RevocationFeed::lag);
        registry.gauge(
                "rescind.feed.staleness.seconds", freshness, it -> it.age().toMillis() / 1000.0);
        registry.gauge("rescind.token.cache.size", engine.verifier(), TokenVerifier::cached);
        registry.gauge("rescind.connections.watched", engine.connections(), Connections::count);
        FunctionCounter.builder("rescind.feed.unreadable", engine.feed(), RevocationFeed::unreadable)
                .register(registry);
        FunctionCounter.builder("rescind.jwks.fetches", keys, IssuerKeys::fetches)
                .register(registry);
        FunctionCounter.builder("rescind.observer.dropped", engine, Engine::droppedEvents)
                .register(registry);
    }
}
