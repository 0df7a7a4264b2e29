package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.SenderContexts;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.spring.internal.identity.Authentications;
import dev.rescind.spring.internal.settings.RescindProperties;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.function.SingletonSupplier;

/** User context for spring-kafka. It changes nothing in an application that protects no topic. */
@AutoConfiguration
@ConditionalOnClass(KafkaTemplate.class)
@Import({Boot3CommitHealth.class, Boot4CommitHealth.class})
public final class MessagingAutoConfiguration {
    private MessagingAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ProtectedTopics rescindProtectedTopics(ConfigurableEnvironment environment) {
        return new ProtectedTopics(environment);
    }

    @Bean
    static ProducerFactories rescindProducerFactories(
            ProtectedTopics topics,
            ObjectProvider<Exchanges> exchanges,
            ObjectProvider<Users> users,
            ApplicationContext context) {
        SenderContexts contexts = new SenderContexts(SingletonSupplier.of(exchanges::getObject)::obtain);
        return new ProducerFactories(
                topics,
                new RecordSigner(topics, contexts, SingletonSupplier.of(users::getObject)::obtain),
                context.getClassLoader());
    }

    @Bean
    static ListenerErrorHandlers rescindListenerErrorHandlers(ProtectedTopics topics) {
        return new ListenerErrorHandlers(topics);
    }

    @Bean
    static Users rescindMessageUsers(
            Authentications authentications, ObjectProvider<SecurityContextHolderStrategy> holder) {
        return new Users(authentications, holder.stream());
    }

    @Bean
    static IncomingChannels rescindIncomingChannels(Engine engine, ObjectProvider<ChannelMeters> meters) {
        return new IncomingChannels(engine.records(), meters.getIfAvailable(() -> ChannelMeters.NONE));
    }

    @Bean
    static ListenerContainers rescindListenerContainers(
            ProtectedTopics topics, IncomingChannels channels, Users users, ApplicationContext context) {
        return new ListenerContainers(topics, channels, users, context.getClassLoader());
    }

    @Bean
    static MessagingStart rescindMessagingStart(
            ProtectedTopics topics,
            ProducerFactories producers,
            ListenerContainers listeners,
            RescindProperties properties,
            ApplicationContext context) {
        boolean maySend = RescindProperties.ifSet(properties.client().id()).isPresent();
        return new MessagingStart(topics, producers, listeners, context, maySend);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static final class WithMicrometer {
        @Bean
        ChannelMeters rescindChannelMeters(ObjectProvider<MeterRegistry> registries) {
            MeterRegistry registry = registries.getIfUnique();
            return registry == null ? ChannelMeters.NONE : new ChannelMeters.In(registry);
        }
    }
}
