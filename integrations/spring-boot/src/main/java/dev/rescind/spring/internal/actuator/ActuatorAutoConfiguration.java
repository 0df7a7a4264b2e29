package dev.rescind.spring.internal.actuator;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.report.InstanceReport;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.spring.internal.web.Refusals;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.availability.ApplicationAvailabilityAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

@AutoConfiguration(before = ApplicationAvailabilityAutoConfiguration.class)
@Import({Boot3Health.class, Boot4Health.class})
public final class ActuatorAutoConfiguration {
    @Bean
    InstanceReport rescindReport(Engine engine, RevokedIds view, Freshness freshness, IssuerKeys keys) {
        return new InstanceReport(engine, view, freshness, keys);
    }

    @Bean
    @ConditionalOnMissingBean(ApplicationAvailability.class)
    Availability applicationAvailability(ObjectProvider<Engine> engine) {
        return new Availability(engine);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class WithMicrometer {
        @Bean
        MeterBinder rescindMeters(InstanceReport report, Refusals refusals) {
            return new Meters(report.measures(), refusals);
        }
    }
}
