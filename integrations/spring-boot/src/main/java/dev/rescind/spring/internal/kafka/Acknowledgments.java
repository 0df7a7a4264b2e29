package dev.rescind.spring.internal.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.ContainerProperties.AckMode;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.Acknowledgment;

/** Acknowledges for one container: every record if the container did so before, and else only those that are denied. */
final class Acknowledgments {
    private final boolean manual;
    private final boolean hasGroup;

    /** The last offset that the application was given and has not acknowledged. */
    private final Map<TopicPartition, Long> open = new ConcurrentHashMap<>();

    private Acknowledgments(boolean manual, boolean hasGroup) {
        this.manual = manual;
        this.hasGroup = hasGroup;
    }

    /** Switches the container to manual mode, the only one in which a listener can put a record back without an error. */
    static Acknowledgments takeOver(MessageListenerContainer container) {
        ContainerProperties properties = container.getContainerProperties();
        AckMode mode = properties.getAckMode();
        boolean hasGroup = container.getGroupId() != null;
        boolean manual = mode == AckMode.MANUAL || mode == AckMode.MANUAL_IMMEDIATE || !hasGroup;
        if (!manual) {
            properties.setAckMode(mode == AckMode.RECORD ? AckMode.MANUAL_IMMEDIATE : AckMode.MANUAL);
        }
        return new Acknowledgments(manual, hasGroup);
    }

    /** What the application's listener gets. */
    @Nullable
    Acknowledgment forListener(ConsumerRecord<?, ?> record, Acknowledgment acknowledgment) {
        if (!manual) {
            return null;
        }
        open.put(partition(record), record.offset());
        return new Acknowledgment() {
            @Override
            public void acknowledge() {
                acknowledgment.acknowledge();
                open.remove(partition(record), record.offset());
            }

            @Override
            public void nack(Duration sleep) {
                acknowledgment.nack(sleep);
            }
        };
    }

    void handled(Acknowledgment acknowledgment) {
        if (!manual) {
            acknowledgment.acknowledge();
        }
    }

    void denied(ConsumerRecord<?, ?> record, Acknowledgment acknowledgment, boolean earlierOneOpen) {
        // Acknowledging it would commit past a record that the application still works on.
        if (hasGroup && !earlierOneOpen) {
            acknowledgment.acknowledge();
            open.remove(partition(record));
        }
    }

    boolean isEarlierOneOpen(ConsumerRecord<?, ?> record) {
        return open.getOrDefault(partition(record), Long.MAX_VALUE) < record.offset();
    }

    private static TopicPartition partition(ConsumerRecord<?, ?> record) {
        return new TopicPartition(record.topic(), record.partition());
    }
}
