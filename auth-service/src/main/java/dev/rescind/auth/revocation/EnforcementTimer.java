package dev.rescind.auth.revocation;

import dev.rescind.auth.activity.Activity;
import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.feed.LogPosition;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Waits until a published change is enforced, and times that. Few callers wait, so it also times a sample of the rest. */
@Singleton
public final class EnforcementTimer {
    /** Each wait costs two calls to Kafka and an answer to every follower over HTTP. */
    private static final Duration BETWEEN_SAMPLES = Duration.ofSeconds(5);

    /**
     * A change that has been made.
     *
     * @param log the topic's id before the change
     * @param started like {@code deadline}, by {@link System#nanoTime}
     */
    record Made(Change change, Report report, String log, long started, long deadline) {}

    private final AtomicReference<@Nullable Made> sampled = new AtomicReference<>();
    private final AtomicLong nextSample = new AtomicLong(System.nanoTime());
    private final Loop loop = new Loop("enforcement-samples", Duration.ofMinutes(1), this::timeSample);
    private final Enforcement enforcement;
    private final LogKeeper keeper;
    private final Activity activity;

    EnforcementTimer(Enforcement enforcement, LogKeeper keeper, Activity activity) {
        this.enforcement = enforcement;
        this.keeper = keeper;
        this.activity = activity;
    }

    public Loop loop() {
        return loop;
    }

    Report await(Made made) {
        Report report = confirm(made);
        if (revokes(made)) {
            if (report.state().equals("enforced")) {
                activity.enforced(Duration.ofNanos(System.nanoTime() - made.started()));
            } else {
                activity.notEnforcedInTime();
            }
        }
        return report;
    }

    /** Returns at once. */
    void offer(Made made) {
        long due = nextSample.get();
        if (made.started() - due >= 0
                && revokes(made)
                && nextSample.compareAndSet(due, made.started() + BETWEEN_SAMPLES.toNanos())) {
            sampled.set(made);
            loop.nudge();
        }
    }

    private void timeSample() {
        Made made = sampled.getAndSet(null);
        if (made != null) {
            await(made);
        }
    }

    private static boolean revokes(Made made) {
        return made.report().inLog() && made.change().delivery().join() >= 0;
    }

    private Report confirm(Made made) {
        Report report = made.report();
        try {
            if (report.inLog()) {
                long offset = made.change().delivery().join();
                Optional<LogPosition> whole = keeper.confirm(new LogPosition(made.log(), offset + 1), made.deadline());
                if (whole.isPresent()) {
                    return enforcement.await(report.revoked(), whole.get(), offset, made.deadline());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return enforcement.unconfirmed(report.revoked(), report.state());
    }
}
