package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class FreshnessWaitTest {
    private static final Duration BOUND = Duration.ofSeconds(30);
    private static final Duration FOR_EVER = Duration.ofDays(1);
    private static final LogPosition END = new LogPosition("log", 0);

    private final AtomicLong looks = new AtomicLong();
    private final Freshness freshness = new Freshness(() -> 0, BOUND, false);

    @Test
    void leaseEndsTheWait() throws InterruptedException {
        assertWaitEndsWith(() -> freshness.leased(0, BOUND));
    }

    @Test
    void reachingTheEndEndsTheWait() throws InterruptedException {
        freshness.asked(0, END, 0);
        assertWaitEndsWith(() -> freshness.reached(END, 0));
    }

    @Test
    void learningThatTheEndWasReachedEndsTheWait() throws InterruptedException {
        freshness.reached(END, 0);
        assertWaitEndsWith(() -> freshness.asked(0, END, 0));
    }

    @Test
    void newsThatDoesNotMeetTheConditionDoesNotEndTheWait() throws InterruptedException {
        assertWaitEndsWith(() -> {
            freshness.reached(END, 0);
            Awaitility.await().pollInterval(Duration.ofMillis(1)).until(() -> looks.get() > 1);
            freshness.asked(0, END, 0);
        });
    }

    @Test
    void waitForWhatNeverHappensEndsAtItsLimit() {
        Duration limit = Duration.ofMillis(5);
        long began = System.nanoTime();

        freshness.waitUntil(() -> false, limit);

        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(limit);
    }

    @Test
    void interruptEndsTheWaitAndIsKept() {
        Thread.currentThread().interrupt();

        freshness.waitUntil(() -> false, FOR_EVER);

        assertThat(Thread.interrupted()).isTrue();
    }

    private void assertWaitEndsWith(Runnable news) throws InterruptedException {
        Thread waiter = new Thread(
                () -> freshness.waitUntil(() -> looks.incrementAndGet() > 0 && freshness.mayServe(), FOR_EVER));
        waiter.setDaemon(true);
        waiter.start();
        Awaitility.await()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> waiter.getState() == Thread.State.TIMED_WAITING);

        news.run();

        waiter.join(10_000);
        assertThat(waiter.isAlive()).isFalse();
    }
}
