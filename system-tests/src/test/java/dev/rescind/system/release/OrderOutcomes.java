package dev.rescind.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.system.Message;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.awaitility.Awaitility;

/** A topic in which orders end, in a Kafka that another process has started. */
record OrderOutcomes(String bootstrapServers, String topic) {
    private static final Duration LIMIT = Duration.ofSeconds(90);

    Message await(String order) {
        return Awaitility.await("an order in " + topic)
                .atMost(LIMIT)
                .until(this::byOrder, outcomes -> outcomes.containsKey(order))
                .get(order);
    }

    Map<String, Message> byOrder() {
        Map<String, Object> settings = Map.of("bootstrap.servers", bootstrapServers, "fetch.max.wait.ms", 20);
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            var partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            consumer.seekToBeginning(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            Map<String, Message> outcomes = new HashMap<>();
            Awaitility.await("the end of " + topic)
                    .pollInSameThread()
                    .atMost(LIMIT)
                    .until(() -> {
                        for (var record : consumer.poll(Duration.ofMillis(100))) {
                            Map<String, String> headers = new HashMap<>();
                            record.headers()
                                    .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
                            outcomes.put(record.key(), new Message(record.key(), record.value(), headers));
                        }
                        return consumer.position(partition) >= end;
                    });
            return outcomes;
        }
    }
}
