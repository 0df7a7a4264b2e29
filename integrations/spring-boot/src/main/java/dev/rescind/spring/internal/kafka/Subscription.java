package dev.rescind.spring.internal.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DelegatingMessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.TopicPartitionOffset;

/** What a listener container reads, and with what. */
record Subscription(MessageListenerContainer container) {

    /** For a pattern, those of {@code candidates} that it matches. */
    Set<String> topics(Set<String> candidates) {
        ContainerProperties properties = container.getContainerProperties();
        Pattern pattern = properties.getTopicPattern();
        Set<String> topics = new TreeSet<>();
        Stream.ofNullable(properties.getTopics()).flatMap(Stream::of).forEach(topics::add);
        Stream.ofNullable(properties.getTopicPartitions())
                .flatMap(Stream::of)
                .map(TopicPartitionOffset::getTopic)
                .forEach(topics::add);
        if (pattern != null) {
            candidates.stream().filter(pattern.asMatchPredicate()).forEach(topics::add);
        }
        return topics;
    }

    /** Without the container's advice chain, which is put around any listener that takes its place. */
    @Nullable
    Object listener() {
        ContainerProperties properties = container.getContainerProperties();
        Object listener = properties.getMessageListener();
        Object target = listener == null || properties.getAdviceChain().length == 0
                ? null
                : AopProxyUtils.getSingletonTarget(listener);
        return target == null ? listener : target;
    }

    /** The listener and the adapters inside it. */
    Stream<Object> layers() {
        return Stream.iterate(
                listener(),
                Objects::nonNull,
                layer -> layer instanceof DelegatingMessageListener<?> adapter ? adapter.getDelegate() : null);
    }

    /** The container has no getter for it. */
    ConsumerFactory<?, ?> factory() {
        return (ConsumerFactory<?, ?>)
                Objects.requireNonNull(new DirectFieldAccessor(container).getPropertyValue("consumerFactory"));
    }

    Map<String, Object> consumerSettings() {
        Map<String, Object> settings = new HashMap<>(factory().getConfigurationProperties());
        Properties overrides = container.getContainerProperties().getKafkaConsumerProperties();
        overrides.stringPropertyNames().forEach(name -> settings.put(name, overrides.getProperty(name)));
        overrides.forEach((name, value) -> settings.put(name.toString(), value));
        return settings;
    }

    @Override
    public String toString() {
        return "the listener " + container.getListenerId();
    }
}
