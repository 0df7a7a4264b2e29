package dev.rescind.consumer.internal.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * A channel's records that are decided and not yet acknowledged, each of which holds back its partition's commits. The
 * connector's own watch times a record from its poll, and so would take a stale view or a pause for a stall.
 */
final class Unacknowledged {
    /** What a record waits for. */
    enum Step {
        HANDLER,
        DENIED_TOPIC,
        FAILURE_STRATEGY
    }

    record Waiting(Arrival.Position position, Step step, long sinceNanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - sinceNanos);
        }
    }

    /** By position, as the connector counts: acknowledging a redelivered copy releases the offset too. */
    private final Map<Arrival.Position, Waiting> records = new ConcurrentHashMap<>();

    private final Duration limit;

    Unacknowledged(String channel, Duration limit, MeterRegistry registry) {
        this.limit = limit;
        Tags tags = Tags.of("channel", channel);
        registry.gauge(
                "rescind.messages.stalled", tags, this, it -> it.stalled().count());
        registry.gauge(
                "rescind.messages.unacknowledged.seconds",
                tags,
                this,
                it -> oldest(it.records.values().stream())
                        .map(record -> record.age().toMillis() / 1000.0)
                        .orElse(0.0));
    }

    /** Times the record until the result is acknowledged. A nack that fails commits nothing, so it does not count. */
    Message<?> watch(Message<?> message, Arrival.Position position) {
        records.putIfAbsent(position, new Waiting(position, Step.HANDLER, System.nanoTime()));
        Runnable release = () -> records.remove(position);
        return message.withAckWithMetadata(metadata -> message.ack(metadata).thenRun(release))
                .withNackWithMetadata((reason, metadata) -> {
                    waitsFor(position, Step.FAILURE_STRATEGY);
                    return message.nack(reason, metadata).thenRun(release);
                });
    }

    void waitsFor(Arrival.Position position, Step step) {
        records.computeIfPresent(position, (same, record) -> new Waiting(position, step, record.sinceNanos()));
    }

    Optional<Waiting> longestStall() {
        return oldest(stalled());
    }

    private Stream<Waiting> stalled() {
        return records.values().stream().filter(record -> record.age().compareTo(limit) > 0);
    }

    private static Optional<Waiting> oldest(Stream<Waiting> records) {
        return records.min(Comparator.comparingLong(Waiting::sinceNanos));
    }
}
