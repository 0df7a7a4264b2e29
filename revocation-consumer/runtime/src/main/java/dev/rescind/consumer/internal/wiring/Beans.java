package dev.rescind.consumer.internal.wiring;

import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.OriginRule;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.KeySource;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.view.RevokedIds;
import io.quarkus.arc.DefaultBean;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** No bean here has a type that an application might supply itself, such as {@code Clock}. */
@Singleton
final class Beans {
    private final ConsumerSettings settings;
    private final CheckedSettings checked;
    private final InstantSource clock = InstantSource.system();

    Beans(ConsumerSettings settings, CheckedSettings checked) {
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
    KafkaClients kafka(@Identifier("default-kafka-broker") Map<String, Object> connection) {
        return new KafkaClients(connection);
    }

    @Produces
    @Singleton
    RevocationFeed feed(
            KafkaClients kafka,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys,
            RevocationEvents events,
            @ConfigProperty(name = "quarkus.application.name", defaultValue = "service") String service) {
        return new RevocationFeed(service, kafka, checked.topics(), view, freshness, keys.statements(), events::fire);
    }

    @Produces
    @Singleton
    LogPages pages(KafkaClients kafka) {
        return new LogPages(kafka, checked.topics(), clock);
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
    TokenVerifier verifier(IssuerKeys keys, RevokedIds view) {
        return new TokenVerifier(
                Protocol.ACCESS_TOKEN_TYPE,
                checked.issuer(),
                settings.audience().strip()::equals,
                keys,
                view,
                settings.tokenCacheSize());
    }

    @Produces
    @Singleton
    Admission admission(RevokedIds view, Freshness freshness) {
        return new Admission(view, freshness, clock, settings.clockLeeway());
    }

    @Produces
    @Singleton
    @DefaultBean
    Gate gate(Admission admission) {
        return (token, request) -> Uni.createFrom().item(admission.admit(token));
    }

    @Produces
    @Singleton
    OriginRule origins(
            @ConfigProperty(name = "dev.rescind.internal.forward-auth", defaultValue = "false") boolean forwarded) {
        return new OriginRule(
                Stream.concat(Stream.of(checked.issuer()), checked.allowedOrigins().stream())
                        .flatMap(url -> OriginRule.originOf(url).stream())
                        .collect(Collectors.toUnmodifiableSet()),
                forwarded);
    }
}
