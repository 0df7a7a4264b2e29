package dev.rescind.spring.internal.kafka;

import dev.rescind.spring.kafka.MessageContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Each has the id and group of its topic, notes whom it ran as, and then does what the test has planned for the key. */
class Listeners {
    record Run(String key, Object value, String user, String messageId, String actor) {}

    record Parcel(String item) {}

    private final List<Run> runs = new CopyOnWriteArrayList<>();
    private final Map<String, Runnable> plans = new ConcurrentHashMap<>();
    private final Map<String, Acknowledgment> unacknowledged = new ConcurrentHashMap<>();

    void plan(String key, Runnable step) {
        plans.put(key, step);
    }

    List<Run> runs(String key) {
        return runs.stream().filter(run -> run.key().equals(key)).toList();
    }

    void acknowledge(String key) {
        Objects.requireNonNull(unacknowledged.get(key)).acknowledge();
    }

    @KafkaListener(id = "plain", topics = "plain")
    @PreAuthorize("hasAnyRole('user', 'job')")
    void plain(ConsumerRecord<String, String> record) {
        run(record);
    }

    @KafkaListener(id = "lenient.v1", topics = "lenient.v1", errorHandler = "swallowing")
    @PreAuthorize("hasRole('user')")
    void lenient(ConsumerRecord<String, String> record) {
        run(record);
    }

    @KafkaListener(id = "replying", topics = "replying")
    @SendTo("plain")
    String replying(ConsumerRecord<String, String> record) {
        run(record);
        return "reply";
    }

    @KafkaListener(id = "json", topics = "json", containerFactory = "jsonListeners")
    void json(ConsumerRecord<String, Parcel> record) {
        run(record);
    }

    @KafkaListener(id = "retried", topics = "retried", containerFactory = "retryingListeners")
    void retried(ConsumerRecord<String, String> record) {
        run(record);
    }

    @KafkaListener(id = "transacted", topics = "transacted", containerFactory = "transactedListeners")
    void transacted(ConsumerRecord<String, String> record) {
        run(record);
    }

    @KafkaListener(id = "manual", topics = "manual", containerFactory = "manualListeners")
    void manual(ConsumerRecord<String, String> record, Acknowledgment acknowledgment) {
        unacknowledged.put(record.key(), acknowledgment);
        run(record);
    }

    @KafkaListener(id = "open", topics = "open", containerFactory = "jsonListeners")
    void open(ConsumerRecord<String, Parcel> record) {
        runs.add(new Run(record.key(), record.value(), "", "", ""));
    }

    void run(ConsumerRecord<String, ?> record) {
        Authentication user =
                Objects.requireNonNull(SecurityContextHolder.getContext().getAuthentication());
        MessageContext message = MessageContext.current();
        runs.add(new Run(record.key(), record.value(), user.getName(), message.id(), message.actor()));
        plans.getOrDefault(record.key(), () -> {}).run();
    }
}
