package dev.rescind.spring.internal.kafka;

import dev.rescind.common.shared.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.event.ConsumerStartingEvent;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;

/** Puts a {@link CheckedListener} into each container that reads a protected topic, before the container starts. */
final class ListenerContainers implements ApplicationListener<ConsumerStartingEvent> {
    private static final Log LOG = LogFactory.getLog(ListenerContainers.class);

    private final ProtectedTopics topics;
    private final IncomingChannels channels;
    private final Users users;
    private final @Nullable ClassLoader loader;

    ListenerContainers(ProtectedTopics topics, IncomingChannels channels, Users users, @Nullable ClassLoader loader) {
        this.topics = topics;
        this.channels = channels;
        this.users = users;
        this.loader = loader;
    }

    /** Returns the topics that are read. */
    Set<String> guardAll(ListableBeanFactory beans) {
        List<MessageListenerContainer> containers =
                new ArrayList<>(beans.getBeansOfType(MessageListenerContainer.class, false, true)
                        .values());
        beans.getBeansOfType(KafkaListenerEndpointRegistry.class)
                .values()
                .forEach(registry -> containers.addAll(registry.getListenerContainers()));
        Set<String> read = new TreeSet<>();
        for (MessageListenerContainer container : containers) {
            Subscription subscription = new Subscription(container);
            read.addAll(subscription.topics(topics.names()));
            // One that has no listener yet cannot start with the others.
            if (isUnguarded(subscription) && subscription.listener() != null && !container.isRunning()) {
                guard(subscription);
            }
        }
        return read;
    }

    /** A container that was made later is stopped before its first poll, and started again with the check. */
    @Override
    public void onApplicationEvent(ConsumerStartingEvent event) {
        if (event.getSource() instanceof MessageListenerContainer consumer && isUnguarded(new Subscription(consumer))) {
            MessageListenerContainer container = event.getContainer(MessageListenerContainer.class);
            // Only once this thread has left its loop, or it would take the new start for its own and poll unchecked.
            consumer.stop(Threads.named("late-listener").newThread(() -> restart(container))::start);
        }
    }

    /** Or the first poll would not wait for it. */
    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    private synchronized void restart(MessageListenerContainer container) {
        Subscription subscription = new Subscription(container);
        // Each consumer of a concurrent container asks for it.
        if (isUnguarded(subscription)) {
            container.stop(() -> {});
            try {
                guard(subscription);
                container.start();
            } catch (RuntimeException e) {
                LOG.error("Stopped " + subscription, e);
            }
        }
    }

    private boolean isUnguarded(Subscription subscription) {
        return !Collections.disjoint(subscription.topics(topics.names()), topics.names())
                && !(subscription.listener() instanceof CheckedListener);
    }

    @SuppressWarnings("unchecked") // The records pass through untouched.
    private void guard(Subscription subscription) {
        ListenerShapes.check(subscription, topics);
        RecordingDeserializer.install((DefaultKafkaConsumerFactory<?, ?>) subscription.factory(), topics, loader);
        ContainerProperties properties = subscription.container().getContainerProperties();
        Optional<UndoableTransactions<?, ?>> transactions = Optional.ofNullable(
                        properties.getKafkaAwareTransactionManager())
                .map(own -> new UndoableTransactions<>(own));
        transactions.ifPresent(properties::setKafkaAwareTransactionManager);
        Map<String, IncomingChannel> byTopic = new HashMap<>();
        for (String topic : subscription.topics(topics.names())) {
            byTopic.put(topic, channels.open(topics.find(topic).orElseThrow(), subscription.consumerSettings()));
        }
        properties.setMessageListener(new CheckedListener(
                (MessageListener<Object, Object>) Objects.requireNonNull(subscription.listener()),
                byTopic,
                users,
                Acknowledgments.takeOver(subscription.container()),
                transactions));
    }
}
