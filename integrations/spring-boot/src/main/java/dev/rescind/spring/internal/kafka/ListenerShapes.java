package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Channel;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.listener.adapter.AsyncRepliesAware;
import org.springframework.kafka.listener.adapter.KafkaBackoffAwareMessageListenerAdapter;

/** Refuses a listener whose records could run unchecked, as another user, or be lost. */
final class ListenerShapes {
    private final Subscription subscription;
    private final Channel channel;

    private ListenerShapes(Subscription subscription, Channel channel) {
        this.subscription = subscription;
        this.channel = channel;
    }

    /** The subscription reads at least one protected topic. */
    static void check(Subscription subscription, ProtectedTopics topics) {
        Set<String> read = subscription.topics(topics.names());
        ListenerShapes shapes = new ListenerShapes(
                subscription,
                read.stream()
                        .flatMap(topic -> topics.find(topic).stream())
                        .findFirst()
                        .orElseThrow());
        read.removeAll(topics.names());
        shapes.refuseIf(!read.isEmpty(), "also reads " + read + ", whose records it would run with no user");
        shapes.checkContainer();
        shapes.checkListener();
    }

    @SuppressWarnings({"deprecation", "removal"}) // It is still honoured.
    private void checkContainer() {
        ContainerProperties properties = subscription.container().getContainerProperties();
        refuseIf(
                !(subscription.container() instanceof AbstractMessageListenerContainer),
                "is in a share group, or in a container of the application's own making");
        refuseIf(
                properties.getTopicPattern() != null,
                "reads a topic pattern, which may match topics that are not protected; name the topics");
        refuseIf(
                !(subscription.factory() instanceof DefaultKafkaConsumerFactory),
                "has a consumer factory that is not a DefaultKafkaConsumerFactory");
        Object autoCommit = subscription.consumerSettings().get(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG);
        refuseIf(
                Boolean.parseBoolean(String.valueOf(autoCommit).strip()),
                "has enable.auto.commit on, which would commit past a record that waits");
        refuseIf(properties.isAsyncAcks(), "has asyncAcks on, under which a record cannot be put back to wait");
        refuseIf(
                properties.getTransactionManager() != null,
                "has a transactionManager; use kafkaAwareTransactionManager, or @Transactional on the method");
    }

    private void checkListener() {
        refuseIf(
                !(subscription.listener() instanceof MessageListener),
                "takes batches, and can run as only one user at a time");
        refuseIf(
                subscription.layers().anyMatch(KafkaBackoffAwareMessageListenerAdapter.class::isInstance),
                "has retry topics (@RetryableTopic), on which a proof does not hold; retry with a DefaultErrorHandler");
        refuseIf(
                subscription.layers().anyMatch(layer -> layer instanceof AsyncRepliesAware it && it.isAsyncReplies()),
                "returns a future or a Mono, or suspends, and so would go on without its user; wait for the result");
    }

    private void refuseIf(boolean unsafe, String why) {
        if (unsafe) {
            throw ProtectedTopics.wrong(channel.name(), "cannot secure this channel: " + subscription + " " + why);
        }
    }
}
