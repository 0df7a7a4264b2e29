package dev.rescind.sandbox;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Polling with a time limit. */
public final class Wait {
    private static final long SHORTEST_PAUSE_MILLIS = 25;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    /** Pauses grow to this part of the time waited, since probing a starting JVM takes the processor from it. */
    private static final int PAUSES_PER_WAIT = 30;

    private Wait() {}

    /** Returns false if the limit passes first. */
    public static boolean until(Duration limit, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(limit) > 0) {
                return false;
            }
            try {
                long pause = waited.toMillis() / PAUSES_PER_WAIT;
                Thread.sleep(Math.max(SHORTEST_PAUSE_MILLIS, Math.min(pause, LONGEST_PAUSE_MILLIS)));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new SandboxException("Interrupted while waiting", e);
            }
        }
        return true;
    }
}
