package dev.rescind.core.shared.feed;

import java.time.Duration;

/** In this package because only the feed may make a view fresh. */
public final class CaughtUp {
    private CaughtUp() {}

    public static Freshness forGood() {
        Freshness freshness = new Freshness(() -> 0, Duration.ofSeconds(1), false);
        freshness.asked(0, new LogPosition("log", 0), 0);
        freshness.reached(new LogPosition("log", 0), 0);
        return freshness;
    }
}
