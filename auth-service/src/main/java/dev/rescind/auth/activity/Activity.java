package dev.rescind.auth.activity;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Each instance adds its figures to the store's, so that the console shows the same behind any of them. */
@Singleton
public final class Activity {
    public static final int MINUTES = 60;

    private static final Script<List<Minute>> ADD = Script.list("activity/add", Minute.class);
    private static final Duration[] BUCKETS = LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2000, 5000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    /**
     * One minute's figures.
     *
     * @param minute since the epoch
     * @param enforced how many changes were timed until every instance had them, which took {@code totalMs} in all
     * @param late how many others were timed, and were not enforced within the timeout
     */
    public record Minute(long minute, long revoked, long enforced, long totalMs, long slowestMs, long late) {
        private Minute plus(Minute other) {
            return new Minute(
                    minute,
                    revoked + other.revoked,
                    enforced + other.enforced,
                    totalMs + other.totalMs,
                    Math.max(slowestMs, other.slowestMs),
                    late + other.late);
        }
    }

    private final Map<Long, Minute> unsent = new ConcurrentHashMap<>();
    private final Store store;
    private final Timer publishing;
    private final Timer enforcing;
    private final Counter timeouts;

    Activity(Store store, MeterRegistry registry) {
        this.store = store;
        publishing = histogram("rescind.revocation.publish", registry);
        enforcing = histogram("rescind.revocation.enforce", registry);
        timeouts = registry.counter("rescind.enforcement.timeouts");
    }

    public void revoked(long count) {
        add(new Minute(now(), count, 0, 0, 0, 0));
    }

    public void published(Duration took) {
        publishing.record(took);
    }

    public void enforced(Duration took) {
        enforcing.record(took);
        add(new Minute(now(), 0, 1, took.toMillis(), took.toMillis(), 0));
    }

    public void notEnforcedInTime() {
        timeouts.increment();
        add(new Minute(now(), 0, 0, 0, 0, 1));
    }

    public void flush() {
        if (!unsent.isEmpty()) {
            exchange();
        }
    }

    /** Every minute of the last hour, oldest first. */
    public List<Minute> lastHour() {
        Map<Long, Minute> stored = exchange().stream().collect(Collectors.toMap(Minute::minute, minute -> minute));
        long now = now();
        return LongStream.rangeClosed(now - MINUTES + 1, now)
                .mapToObj(minute -> stored.getOrDefault(minute, new Minute(minute, 0, 0, 0, 0, 0)))
                .toList();
    }

    /** What Redis does not take is lost to the plots, and stays in the metrics. */
    private List<Minute> exchange() {
        List<Minute> taken = List.copyOf(unsent.keySet()).stream()
                .flatMap(minute -> Stream.ofNullable(unsent.remove(minute)))
                .toList();
        return store.run(ADD, Shards.GLOBAL, Args.of("minutes", taken).and("oldest", now() - MINUTES));
    }

    private void add(Minute figures) {
        unsent.merge(figures.minute(), figures, Minute::plus);
    }

    private static long now() {
        return Instant.now().getEpochSecond() / 60;
    }

    private static Timer histogram(String name, MeterRegistry registry) {
        return Timer.builder(name).serviceLevelObjectives(BUCKETS).register(registry);
    }
}
