package dev.rescind.core.shared.channel;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A channel's records that are decided and not yet acknowledged, each of which holds back its partition's commits. A
 * watch that timed a record from its poll would take a stale view or a pause for a stall.
 */
public final class Unacknowledged {
    /** What a record waits for. */
    public enum Step {
        HANDLER,
        DENIED_TOPIC,
        FAILURE_STRATEGY
    }

    public record Waiting(Arrival.Position position, Step step, long sinceNanos) {
        public Duration age() {
            return Duration.ofNanos(System.nanoTime() - sinceNanos);
        }

        /** What a health check shows of it. */
        public Map<String, Object> details(String channel) {
            Map<String, Object> details = new LinkedHashMap<>();
            details.put(channel + ".topic", position.topic());
            details.put(channel + ".partition", (long) position.partition());
            details.put(channel + ".offset", position.offset());
            details.put(channel + ".age_ms", age().toMillis());
            details.put(
                    channel + ".waits_for", step.name().toLowerCase(Locale.ROOT).replace('_', '-'));
            return details;
        }
    }

    /** By position, since acknowledging a redelivered copy releases the offset too. */
    private final Map<Arrival.Position, Waiting> records = new ConcurrentHashMap<>();

    private final Duration limit;

    public Unacknowledged(Duration limit) {
        this.limit = limit;
    }

    /** By name. A binding adds the tag {@code channel}. */
    public static Map<String, ToDoubleFunction<Unacknowledged>> gauges() {
        return Map.of(
                "rescind.messages.stalled",
                it -> it.stalled().count(),
                "rescind.messages.unacknowledged.seconds",
                it -> oldest(it.records.values().stream())
                        .map(record -> record.age().toMillis() / 1000.0)
                        .orElse(0.0));
    }

    /** A redelivered record keeps its first time. */
    public void begin(Arrival.Position position) {
        records.putIfAbsent(position, new Waiting(position, Step.HANDLER, System.nanoTime()));
    }

    public void release(Arrival.Position position) {
        records.remove(position);
    }

    public void waitsFor(Arrival.Position position, Step step) {
        records.computeIfPresent(position, (same, record) -> new Waiting(position, step, record.sinceNanos()));
    }

    public Optional<Waiting> longestStall() {
        return oldest(stalled());
    }

    private Stream<Waiting> stalled() {
        return records.values().stream().filter(record -> record.age().compareTo(limit) > 0);
    }

    private static Optional<Waiting> oldest(Stream<Waiting> records) {
        return records.min(Comparator.comparingLong(Waiting::sinceNanos));
    }
}
