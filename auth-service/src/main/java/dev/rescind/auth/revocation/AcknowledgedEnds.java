package dev.rescind.auth.revocation;

import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.feed.LogPosition;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells the store, and so the JWKS, how far Kafka has acknowledged the log. A deposed leader can mislead every reader,
 * the audit included, but only the real one acknowledges a write.
 */
@Singleton
public final class AcknowledgedEnds {
    /** Under a stream of revocations, this adds ten writes a second. */
    private static final long GAP_MILLIS = 100;

    private final AtomicReference<@Nullable LogPosition> untold = new AtomicReference<>();
    private final Loop loop = new Loop("acknowledged-ends", Duration.ofMinutes(1), this::tell);
    private final LogStateStore states;

    AcknowledgedEnds(LogStateStore states) {
        this.states = states;
    }

    public Loop loop() {
        return loop;
    }

    void note(LogPosition end) {
        untold.updateAndGet(known -> known != null && known.reaches(end) ? known : end);
        loop.nudge();
    }

    private void tell() throws InterruptedException {
        LogPosition end = untold.get();
        if (end != null) {
            states.sawEnd(end);
            untold.compareAndSet(end, null);
            Thread.sleep(GAP_MILLIS);
        }
    }
}
