package dev.rescind.spring.internal.wiring;

import static dev.rescind.spring.internal.settings.RescindProperties.ifSet;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.http.RefusalHeaders;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.core.shared.settings.SettingCheck;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.spring.Revocations;
import dev.rescind.spring.internal.identity.Authentications;
import dev.rescind.spring.internal.identity.Decoding;
import dev.rescind.spring.internal.identity.ViewRevocations;
import dev.rescind.spring.internal.settings.KafkaSettings;
import dev.rescind.spring.internal.settings.QuarkusOnly;
import dev.rescind.spring.internal.settings.RescindProperties;
import dev.rescind.spring.internal.web.Refusals;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.kafka.core.KafkaAdmin;

/** The engine and its parts, for any kind of application. The test helper replaces those that are conditional. */
@AutoConfiguration
@EnableConfigurationProperties(RescindProperties.class)
public final class EngineAutoConfiguration {
    @Bean
    ServiceSettings rescindSettings(RescindProperties properties, Environment environment) {
        QuarkusOnly.warn(environment);
        ServiceSettings settings = new ServiceSettings(properties.given(), SettingCheck::new);
        properties.channels().forEach((name, channel) -> settings.stallLimit(name, channel.stallLimit()));
        return settings;
    }

    @Bean
    RevokedIds rescindView(RescindProperties properties, ServiceSettings checkedFirst) {
        return new RevokedIds(InstantSource.system(), properties.clockLeeway());
    }

    @Bean
    @ConditionalOnMissingBean
    Freshness rescindFreshness(RescindProperties properties, ServiceSettings checkedFirst) {
        return new Freshness(
                System::nanoTime, properties.maxStaleness(), properties.dangerouslyAcceptRevokedTokensWhileStale());
    }

    @Bean
    @ConditionalOnMissingBean
    IssuerKeys rescindKeys(ServiceSettings settings) {
        return new IssuerKeys(new HttpKeySource(settings.jwksUrl()), settings.publicKeys());
    }

    @Bean
    @ConditionalOnMissingBean
    KafkaClients rescindKafkaClients(
            ServiceSettings settings, Environment environment, ObjectProvider<KafkaSettings.OfBoot> boot) {
        if (!settings.usesKafka()) {
            return new KafkaClients(Map.of());
        }
        return new KafkaClients(new KafkaSettings(environment)
                .forLog(Optional.ofNullable(boot.getIfAvailable())
                        .filter(it -> !it.settings().isEmpty())));
    }

    @Bean
    Engine rescindEngine(
            ServiceSettings settings,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys,
            KafkaClients kafka,
            Environment environment,
            ApplicationEventPublisher events) {
        String service = environment.getProperty("spring.application.name", "service");
        return new Engine(settings.forEngine(service), view, freshness, keys, kafka, events::publishEvent);
    }

    @Bean
    EngineLifecycle rescindLifecycle(Engine engine, Freshness freshness) {
        return new EngineLifecycle(engine, freshness);
    }

    /** Made on first use, since only a service that sends as its user needs a client record. */
    @Bean
    @Lazy
    Exchanges rescindExchanges(RescindProperties properties, ServiceSettings settings, RevokedIds view) {
        RescindProperties.Client client = properties.client();
        return new Exchanges(
                settings.tokenEndpoint(ifSet(properties.tokenUrl()), ifSet(client.id()), ifSet(client.key())),
                view::standing,
                properties.tokenCacheSize());
    }

    @Bean
    Authentications rescindAuthentications() {
        return new Authentications();
    }

    @Bean
    Decoding rescindDecoding(Engine engine) {
        return new Decoding(engine);
    }

    @Bean
    Revocations rescindRevocations(Engine engine, Authentications authentications) {
        return new ViewRevocations(engine, authentications);
    }

    @Bean
    Refusals rescindRefusals(ServiceSettings settings) {
        return new Refusals(new RefusalHeaders(settings.resourceMetadata()));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(KafkaAdmin.class)
    static final class WithSpringKafka {
        @Bean
        KafkaSettings.OfBoot rescindKafkaOfBoot(ObjectProvider<KafkaAdmin> admins) {
            KafkaAdmin admin = admins.getIfUnique();
            return new KafkaSettings.OfBoot(admin == null ? Map.of() : admin.getConfigurationProperties());
        }
    }
}
