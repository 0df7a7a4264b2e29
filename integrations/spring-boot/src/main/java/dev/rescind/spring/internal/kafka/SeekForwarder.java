package dev.rescind.spring.internal.kafka;

import java.util.Collection;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.springframework.kafka.listener.ConsumerSeekAware;

/** Tells a wrapped listener of its partitions, if it asks for that. */
abstract class SeekForwarder implements ConsumerSeekAware {
    private final ConsumerSeekAware own;

    SeekForwarder(Object listener) {
        own = listener instanceof ConsumerSeekAware aware ? aware : new ConsumerSeekAware() {};
    }

    @Override
    public void registerSeekCallback(ConsumerSeekCallback callback) {
        own.registerSeekCallback(callback);
    }

    @Override
    public void onPartitionsAssigned(Map<TopicPartition, Long> assignments, ConsumerSeekCallback callback) {
        own.onPartitionsAssigned(assignments, callback);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        own.onPartitionsRevoked(partitions);
    }

    @Override
    public void onIdleContainer(Map<TopicPartition, Long> assignments, ConsumerSeekCallback callback) {
        own.onIdleContainer(assignments, callback);
    }

    @Override
    public void onFirstPoll() {
        own.onFirstPoll();
    }

    @Override
    public void unregisterSeekCallback() {
        own.unregisterSeekCallback();
    }
}
