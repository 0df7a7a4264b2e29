package dev.rescind.spring.internal.kafka;

import java.util.Map;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Down while a channel's commits are stalled. It is in neither probe, since a restart would meet the same record. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
final class Boot3CommitHealth {
    @Bean("rescind-commits")
    HealthIndicator commits(IncomingChannels channels) {
        return () -> {
            Map<String, Object> stalls = channels.stalls();
            return (stalls.isEmpty() ? Health.up() : Health.down().withDetails(stalls)).build();
        };
    }
}
