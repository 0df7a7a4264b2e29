package dev.rescind.spring.internal.kafka;

import java.util.Map;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** {@link Boot3CommitHealth} in the types of Spring Boot 4. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
final class Boot4CommitHealth {
    @Bean("rescind-commits")
    HealthIndicator commits(IncomingChannels channels) {
        return () -> {
            Map<String, Object> stalls = channels.stalls();
            return (stalls.isEmpty() ? Health.up() : Health.down().withDetails(stalls)).build();
        };
    }
}
