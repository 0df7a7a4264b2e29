package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.feed.Freshness;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.KafkaOperations;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.ContainerProperties.AckMode;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.KafkaListenerErrorHandler;
import org.springframework.kafka.listener.RecordInterceptor;
import org.springframework.kafka.support.serializer.ErrorHandlingDeserializer;
import org.springframework.kafka.transaction.KafkaTransactionManager;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.backoff.FixedBackOff;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application with Spring Boot's own Kafka beans, and with factories and templates of its own beside them. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableMethodSecurity
@Import({Listeners.class, Shop.Route.class})
class Shop {
    private static final String SERDES = "org.springframework.kafka.support.serializer.";

    /** Spring Boot 4 has Jackson 3, under other names. */
    private static final String JSON =
            SERDES + (ClassUtils.isPresent(SERDES + "JacksonJsonSerializer", null) ? "JacksonJson" : "Json");

    /** Not a KafkaTemplate bean, which would keep Spring Boot from making its own. */
    record Templates(KafkaTemplate<String, Object> json, KafkaTemplate<String, String> transacted) {}

    @RestController
    record Route(KafkaTemplate<String, String> kafka) {
        @PostMapping("/parcels/{key}")
        void send(@PathVariable String key) {
            kafka.send("plain", key, "tea").join();
        }
    }

    final AtomicBoolean stale = new AtomicBoolean();
    final List<Optional<Authentication>> usersAfterRecords = new CopyOnWriteArrayList<>();

    /** While stale, a minute passes between any two looks at the clock, and Kafka goes on working. */
    @Bean
    Freshness freshness() {
        AtomicLong skipped = new AtomicLong();
        LongSupplier clock = () -> System.nanoTime() + skipped.addAndGet(stale.get() ? TimeUnit.MINUTES.toNanos(1) : 0);
        return new Freshness(clock, Duration.ofSeconds(30), false);
    }

    @Bean
    MeterRegistry meters() {
        return new SimpleMeterRegistry();
    }

    /** It gives a record up at its first failure. */
    @Bean
    DefaultErrorHandler deadLetters(KafkaTemplate<?, ?> kafka) {
        KafkaOperations<?, ?> bytes =
                new KafkaTemplate<>(kafka.getProducerFactory(), Map.of("value.serializer", ByteArraySerializer.class));
        var recoverer = new DeadLetterPublishingRecoverer(
                record -> record.value() instanceof byte[] ? bytes : kafka,
                (record, failure) -> new TopicPartition("dead", 0));
        return new DefaultErrorHandler(recoverer, new FixedBackOff(0, 0));
    }

    @Bean
    RecordInterceptor<Object, Object> interceptor() {
        return new RecordInterceptor<>() {
            @Override
            public ConsumerRecord<Object, Object> intercept(
                    ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
                return record;
            }

            @Override
            public void afterRecord(ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
                usersAfterRecords.add(
                        Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication()));
            }
        };
    }

    @Bean
    KafkaListenerErrorHandler swallowing() {
        return (message, failure) -> "swallowed";
    }

    @Bean
    Templates templates(ProducerFactory<String, String> boots) {
        var json = boots.copyWithConfigurationOverride(Map.of("value.serializer", JSON + "Serializer"));
        var transacted = boots.copyWithConfigurationOverride(Map.of("transactional.id", "shop-"));
        @SuppressWarnings("unchecked") // Its serializer takes any value.
        var anyValue = (ProducerFactory<String, Object>) (ProducerFactory<String, ?>) json;
        return new Templates(new KafkaTemplate<>(anyValue), new KafkaTemplate<>(transacted));
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, Object> jsonListeners(DefaultErrorHandler deadLetters) {
        Map<String, Object> settings = new HashMap<>(Surroundings.connection());
        settings.put("spring.deserializer.value.delegate.class", JSON + "Deserializer");
        settings.put("spring.json.trusted.packages", Shop.class.getPackageName());
        var factory = factory(settings, ErrorHandlingDeserializer::new);
        factory.setCommonErrorHandler(deadLetters);
        factory.getContainerProperties().setAckMode(AckMode.RECORD);
        return factory;
    }

    /** It hands the listener the very same record again. */
    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> retryingListeners() {
        var factory = factory(Surroundings.connection(), StringDeserializer::new);
        DefaultErrorHandler retries = new DefaultErrorHandler(new FixedBackOff(0, 5));
        retries.setSeekAfterError(false);
        factory.setCommonErrorHandler(retries);
        factory.getContainerProperties().setAdviceChain((MethodInterceptor) MethodInvocation::proceed);
        return factory;
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> transactedListeners(Templates templates) {
        var factory = factory(Surroundings.connection(), StringDeserializer::new);
        factory.getContainerProperties()
                .setKafkaAwareTransactionManager(
                        new KafkaTransactionManager<>(templates.transacted().getProducerFactory()));
        return factory;
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> manualListeners() {
        var factory = factory(Surroundings.connection(), StringDeserializer::new);
        factory.getContainerProperties().setAckMode(AckMode.MANUAL_IMMEDIATE);
        return factory;
    }

    private static <V> ConcurrentKafkaListenerContainerFactory<String, V> factory(
            Map<String, Object> settings, Supplier<Deserializer<V>> values) {
        var factory = new ConcurrentKafkaListenerContainerFactory<String, V>();
        factory.setConsumerFactory(new DefaultKafkaConsumerFactory<>(settings, StringDeserializer::new, values));
        factory.getContainerProperties().setPollTimeout(100);
        return factory;
    }
}
