package dev.rescind.consumer.internal.wiring;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Threads;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Hands revocations to the application's observers on another thread, so that a slow one cannot delay a refusal. */
@Singleton
final class RevocationEvents {
    private static final Logger LOG = Logger.getLogger(RevocationEvents.class);
    private static final int MAX_QUEUED = 100_000;

    private final Event<Revocation> event;
    private final ThreadPoolExecutor observers;

    RevocationEvents(Event<Revocation> event, MeterRegistry registry) {
        this.event = event;
        Counter dropped = registry.counter("rescind.observer.dropped");
        this.observers = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_QUEUED),
                Threads.named("observers"),
                (task, pool) -> dropped.increment());
    }

    void fire(Revocation revocation) {
        observers.execute(() -> {
            try {
                event.fireAsync(revocation);
                event.fire(revocation);
            } catch (RuntimeException e) {
                LOG.error("An observer of revocations failed", e);
            }
        });
    }

    @PreDestroy
    void close() {
        observers.shutdownNow();
    }
}
