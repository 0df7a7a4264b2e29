package dev.rescind.core.shared.feed;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Asks where a topic ends, on a connection of its own so that no answer queues behind a long poll. */
public final class LogEnds implements AutoCloseable {
    private final KafkaClients clients;
    private @Nullable Admin admin;

    public LogEnds(KafkaClients clients) {
        this.clients = clients;
    }

    public LogPosition of(String topic) throws InterruptedException, ExecutionException, TimeoutException {
        // The id is read on both sides of the offset, in case the topic is recreated in between.
        String before = id(topic);
        long end = offset(topic, OffsetSpec.latest());
        if (!before.equals(id(topic))) {
            throw new KafkaException(topic + " was recreated just now");
        }
        return new LogPosition(before, end);
    }

    /** -1 if the spec is a time, and no record is that young. */
    public long offset(String topic, OffsetSpec spec)
            throws InterruptedException, ExecutionException, TimeoutException {
        TopicPartition partition = new TopicPartition(topic, 0);
        return KafkaClients.await(admin().listOffsets(Map.of(partition, spec)).partitionResult(partition))
                .offset();
    }

    /** Made on first use, since making it fails while the broker's name does not resolve. */
    public synchronized Admin admin() {
        if (admin == null) {
            admin = clients.admin();
        }
        return admin;
    }

    private String id(String topic) throws InterruptedException, ExecutionException, TimeoutException {
        try {
            return KafkaClients.await(admin().describeTopics(List.of(topic)).allTopicNames())
                    .values()
                    .iterator()
                    .next()
                    .topicId()
                    .toString();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof org.apache.kafka.common.errors.UnknownTopicOrPartitionException) {
                throw new KafkaException("the topic " + topic + " does not exist; the auth-service creates it");
            }
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
