package dev.rescind.core.shared.feed;

import java.time.Duration;
import java.util.function.LongSupplier;

/** In this package because only the feed may make a view fresh. */
public final class CaughtUp {
    private CaughtUp() {}

    public static Freshness forGood() {
        return forOneSecondOf(() -> 0);
    }

    public static Freshness forOneSecondOf(LongSupplier nanoTime) {
        Freshness freshness = new Freshness(nanoTime, Duration.ofSeconds(1), false);
        freshness.asked(0, new LogPosition("log", 0), 0);
        freshness.reached(new LogPosition("log", 0), 0);
        return freshness;
    }
}
