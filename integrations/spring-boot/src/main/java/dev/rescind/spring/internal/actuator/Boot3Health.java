package dev.rescind.spring.internal.actuator;

import dev.rescind.core.shared.report.InstanceReport;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health types are in another package in each version of Spring Boot. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
final class Boot3Health {
    @Bean
    HealthIndicator rescindHealthIndicator(InstanceReport report) {
        return () -> (report.engine().isReady() ? Health.up() : Health.down())
                .withDetails(report.details())
                .build();
    }
}
