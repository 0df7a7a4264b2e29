package dev.rescind.consumer.internal.wiring;

import dev.rescind.common.Revocation;
import dev.rescind.consumer.shared.http.TokenRevoker;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.KafkaSettings;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.engine.EngineSettings;
import dev.rescind.core.shared.engine.RevocationRoutes;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.KeySource;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.view.RevokedIds;
import io.quarkus.arc.DefaultBean;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** No bean here has a type that an application might supply itself, such as {@code Clock}. */
@Singleton
final class EngineBeans {
    private final ConsumerSettings settings;
    private final CheckedSettings checked;
    private final InstantSource clock = InstantSource.system();

    EngineBeans(ConsumerSettings settings, CheckedSettings checked) {
        this.settings = settings;
        this.checked = checked;
    }

    @Produces
    @Singleton
    RevokedIds view() {
        return new RevokedIds(clock, settings.clockLeeway());
    }

    @Produces
    @Singleton
    Freshness freshness() {
        return new Freshness(
                System::nanoTime, settings.maxStaleness(), settings.dangerouslyAcceptRevokedTokensWhileStale());
    }

    @Produces
    @Singleton
    KafkaClients kafka(Config config, @Identifier("default-kafka-broker") Instance<Map<String, Object>> application) {
        return new KafkaClients(KafkaSettings.forLog(
                config, application.isResolvable() ? application.get() : KafkaSettings.ofApplication(config)));
    }

    @Produces
    @Singleton
    Engine engine(
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys,
            KafkaClients kafka,
            Event<Revocation> observers,
            @ConfigProperty(name = "quarkus.application.name", defaultValue = "service") String service,
            @ConfigProperty(name = "dev.rescind.internal.own-tokens-only", defaultValue = "false") boolean ownOnly) {
        // The auth-service may share an environment with services, and no other issuer's token may open it.
        EngineSettings chosen = ownOnly ? checked.forEngine(service, List.of()) : checked.forEngine(service);
        return new Engine(chosen, view, freshness, keys, kafka, revocation -> {
            observers.fireAsync(revocation);
            observers.fire(revocation);
        });
    }

    @Produces
    @Singleton
    LogPages pages(KafkaClients kafka) {
        return new LogPages(kafka, checked.topics(), clock);
    }

    @Produces
    @Singleton
    RevocationRoutes revocationRoutes(Engine engine, KafkaClients kafka) {
        return new RevocationRoutes(engine, kafka);
    }

    void close(@Disposes RevocationRoutes routes) {
        routes.close();
    }

    @Produces
    @Singleton
    @DefaultBean
    TokenRevoker revoker(RevocationRoutes routes) {
        return routes::revoke;
    }

    @Produces
    @Singleton
    @DefaultBean
    KeySource keySource() {
        return new HttpKeySource(checked.jwksUrl());
    }

    @Produces
    @Singleton
    IssuerKeys keys(KeySource source) {
        return new IssuerKeys(source, checked.publicKeys());
    }

    @Produces
    @Singleton
    TokenVerifier verifier(Engine engine) {
        return engine.verifier();
    }

    @Produces
    @Singleton
    Admission admission(Engine engine) {
        return engine.admission();
    }
}
