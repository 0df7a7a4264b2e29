package dev.rescind.spring.internal.kafka;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.ConfigurableEnvironment;

/** Without spring-kafka, a topic that the settings protect would stay open. */
@AutoConfiguration
@ConditionalOnMissingClass("org.springframework.kafka.core.KafkaTemplate")
@Lazy(false)
public final class NoMessagingAutoConfiguration {
    NoMessagingAutoConfiguration(ConfigurableEnvironment environment) {
        new ProtectedTopics(environment).names().stream().findFirst().ifPresent(topic -> {
            throw ProtectedTopics.wrong(topic, "needs spring-kafka, which this application does not have");
        });
    }
}
