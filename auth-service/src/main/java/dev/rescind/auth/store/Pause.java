package dev.rescind.auth.store;

import dev.rescind.core.shared.token.Refusal;
import java.util.concurrent.TimeUnit;

/** Lets a writer wait until no instance may still answer from what it read before the write. */
public final class Pause {
    private Pause() {}

    /** By {@link System#nanoTime}. An interrupt gives a 503, which leaves it open whether the change holds. */
    public static void until(long time) {
        try {
            for (long left = time - System.nanoTime(); left > 0; left = time - System.nanoTime()) {
                TimeUnit.NANOSECONDS.sleep(left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
    }
}
