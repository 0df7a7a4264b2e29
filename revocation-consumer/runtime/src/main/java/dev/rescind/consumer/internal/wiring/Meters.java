package dev.rescind.consumer.internal.wiring;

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
            MeterRegistry registry,
            RevokedIds view,
            RevocationFeed feed,
            Freshness freshness,
            IssuerKeys keys,
            TokenVerifier verifier) {
        registry.gauge("rescind.view.size", view, RevokedIds::size);
        registry.gauge("rescind.feed.lag", feed, RevocationFeed::lag);
        registry.gauge(
                "rescind.feed.staleness.seconds", freshness, it -> it.age().toMillis() / 1000.0);
        registry.gauge("rescind.token.cache.size", verifier, TokenVerifier::cached);
        FunctionCounter.builder("rescind.feed.unreadable", feed, RevocationFeed::unreadable)
                .register(registry);
        FunctionCounter.builder("rescind.jwks.fetches", keys, IssuerKeys::fetches)
                .register(registry);
    }
}
