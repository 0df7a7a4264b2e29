package dev.rescind.spring.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.spring.internal.wiring.EngineAutoConfiguration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.RetryableTopic;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.util.ClassUtils;

@ExtendWith(OutputCaptureExtension.class)
class StartTest {
    static class NoListener {}

    static class Plain {
        @KafkaListener(groupId = "g", topics = "#{'${topics:parcels}'.split(' ')}")
        void handle(String value) {}
    }

    static class ByPattern {
        @KafkaListener(groupId = "g", topicPattern = "par.*")
        void handle(String value) {}
    }

    static class Later {
        @KafkaListener(groupId = "g", topics = "parcels")
        CompletableFuture<String> handle(String value) {
            return CompletableFuture.completedFuture(value);
        }
    }

    static class Retrying {
        @RetryableTopic(autoCreateTopics = "false")
        @KafkaListener(groupId = "g", topics = "parcels")
        void handle(String value) {}
    }

    static class OwnProducers {
        @Bean
        ProducerFactory<String, String> producers() {
            return () -> new KafkaProducer<>(Surroundings.connection());
        }
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    EngineAutoConfiguration.class, MessagingAutoConfiguration.class, bootsKafka()))
            .withPropertyValues(Surroundings.settings())
            .withPropertyValues(
                    "rescind.channels.parcels.user-context=true", "spring.kafka.listener.auto-startup=false");

    private static Class<?> bootsKafka() {
        String boot4 = "org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration";
        String boot3 = "org.springframework.boot.autoconfigure.kafka.KafkaAutoConfiguration";
        return ClassUtils.resolveClassName(ClassUtils.isPresent(boot4, null) ? boot4 : boot3, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Plain | spring.kafka.listener.type=batch | takes batches
            Plain | spring.kafka.listener.async-acks=true | asyncAcks
            Plain | spring.kafka.consumer.enable-auto-commit=true | enable.auto.commit
            Plain | topics=parcels news | also reads [news]
            Plain | rescind.channels.orders.v1.user-context=true | in brackets
            Plain | rescind.channels.news.require-user=true | must be true where require-user is
            Plain | rescind.client.key= | RESCIND_CLIENT_KEY
            NoListener | rescind.client.id= | no listener reads
            ByPattern | | reads a topic pattern
            Later | | returns a future
            Retrying | | @RetryableTopic
            OwnProducers | | not a DefaultKafkaProducerFactory
            """)
    void whatCannotBeSecuredStopsTheStart(String bean, @Nullable String setting, String cause) throws Exception {
        runner.withUserConfiguration(Class.forName(StartTest.class.getName() + "$" + bean))
                .withPropertyValues(Stream.ofNullable(setting).toArray(String[]::new))
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(cause));
    }

    @Test
    void protectedTopicWithoutSpringKafkaStopsTheStart() {
        new ApplicationContextRunner()
                .withClassLoader(new FilteredClassLoader(KafkaTemplate.class))
                .withConfiguration(AutoConfigurations.of(NoMessagingAutoConfiguration.class))
                .withPropertyValues("rescind.channels.parcels.user-context=true")
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("needs spring-kafka"));
    }

    @Test
    void whatStaysOpenIsNamedInWarnings(CapturedOutput log) {
        var variables = new SystemEnvironmentPropertySource(
                "test-systemEnvironment",
                Map.of(
                        "RESCIND_CHANNELS_ORDERS_USER_CONTEXT",
                        "true",
                        "RESCIND_CHANNELS_ORDER_NEWS_USER_CONTEXT",
                        "true"));
        runner.withUserConfiguration(Plain.class)
                .withPropertyValues("topics=order-news")
                .withInitializer(
                        context -> context.getEnvironment().getPropertySources().addLast(variables))
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log.getAll())
                .contains("do nothing: [RESCIND_CHANNELS_ORDER_NEWS_USER_CONTEXT]")
                .contains("records of [order-news] unchecked and with no user; only [orders, parcels]")
                .contains("Set rescind.channels.parcels.require-user");
    }
}
