package dev.rescind.core.shared.engine;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Threads;
import java.lang.System.Logger.Level;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Hands revocations to the application on another thread, so that a slow observer cannot delay a refusal. */
final class Observers implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Observers.class.getName());
    private static final int MAX_QUEUED = 100_000;

    private final Consumer<Revocation> application;
    private final AtomicLong dropped = new AtomicLong();
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_QUEUED),
            Threads.named("observers"),
            (task, pool) -> dropped.incrementAndGet());

    Observers(Consumer<Revocation> application) {
        this.application = application;
    }

    void tell(Revocation revocation) {
        thread.execute(() -> {
            try {
                application.accept(revocation);
            } catch (RuntimeException e) {
                LOG.log(Level.ERROR, "An observer of revocations failed", e);
            }
        });
    }

    long dropped() {
        return dropped.get();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
