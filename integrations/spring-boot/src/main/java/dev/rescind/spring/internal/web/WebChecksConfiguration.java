package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.engine.RevocationRoutes;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.spring.internal.identity.Authentications;
import dev.rescind.spring.internal.settings.RescindProperties;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
public final class WebChecksConfiguration {
    @Bean
    RevocationRoutes rescindRoutes(Engine engine, KafkaClients kafka) {
        return new RevocationRoutes(engine, kafka);
    }

    @Bean
    Checks rescindChecks(
            Engine engine,
            RescindProperties properties,
            ServiceSettings settings,
            Authentications authentications,
            RevocationRoutes routes,
            ObjectProvider<TokenRevoker> revoker,
            Refusals refusals) {
        ThirdParties thirdParties = new ThirdParties(settings.thirdPartiesNeedScope());
        RevocationApi api = new RevocationApi(
                properties.revocationApi().enabled(),
                routes,
                revoker.getIfAvailable(() -> routes::revoke),
                authentications,
                thirdParties,
                refusals);
        return new Checks(new Callers(engine, authentications, settings), thirdParties, api, refusals);
    }
}
