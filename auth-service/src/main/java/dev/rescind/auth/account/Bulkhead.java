package dev.rescind.auth.account;

import dev.rescind.auth.http.ApiException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets a few tasks run at once and a bounded number wait, in order. The rest are turned away. */
final class Bulkhead {
    private static final int MAX_WAIT_SECONDS = 5;

    private final Semaphore running;
    private final Semaphore admitted;
    private final Supplier<ApiException> overloaded;

    Bulkhead(int atOnce, int waiting, Supplier<ApiException> overloaded) {
        this.running = new Semaphore(atOnce, true);
        this.admitted = new Semaphore(atOnce + waiting);
        this.overloaded = overloaded;
    }

    <T> T take(Supplier<T> task) {
        if (!admitted.tryAcquire()) {
            throw overloaded.get();
        }
        try {
            if (!running.tryAcquire(MAX_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw overloaded.get();
            }
            try {
                return task.get();
            } finally {
                running.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw overloaded.get();
        } finally {
            admitted.release();
        }
    }
}
