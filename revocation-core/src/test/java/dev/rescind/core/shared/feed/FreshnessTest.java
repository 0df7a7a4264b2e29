package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreshnessTest {
    private static final Duration BOUND = Duration.ofSeconds(30);

    /** Starts where {@code System.nanoTime} wraps round, which it is allowed to. */
    private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 5);

    private final Freshness freshness = new Freshness(nanos::get, BOUND, false);

    @Test
    void viewServesOnlyOnceItHasReachedAnEndItAskedFor() {
        freshness.reached(at(4), 0);
        assertThat(freshness.mayServe()).isFalse();
        freshness.asked(nanos.get(), at(5), 0);
        assertThat(freshness.mayServe()).isFalse();
        freshness.reached(at(5), 0);
        assertThat(freshness.mayServe()).isTrue();
    }

    @Test
    void boundCountsFromTheQuestionNotFromTheCatchUp() {
        freshness.asked(nanos.addAndGet(100), at(5), 0);
        nanos.addAndGet(BOUND.toNanos());
        freshness.reached(at(5), 0);
        assertThat(freshness.mayServe()).isTrue();
        nanos.incrementAndGet();
        freshness.reached(at(6), 0);
        assertThat(freshness.mayServe()).isFalse();
    }

    @Test
    void feedThatAlwaysTrailsIsAsFreshAsTheLastEndItReached() {
        for (int second = 1; second <= 100; second++) {
            freshness.asked(nanos.addAndGet(1_000_000_000), at(second + 2), 0);
            freshness.reached(at(second), 0);
        }
        assertThat(freshness.age()).isEqualTo(Duration.ofSeconds(2));
    }

    @Test
    void offsetInADeletedTopicDoesNotReachTheEndOfItsSuccessor() {
        freshness.reached(at(1000), 0);
        freshness.asked(nanos.get(), new LogPosition("successor", 1), 0);
        assertThat(freshness.mayServe()).isFalse();
    }

    @Test
    void servingWhileStaleStillNeedsTheFirstCatchUpAndEndsAtShutdown() {
        Freshness reckless = new Freshness(nanos::get, BOUND, true);
        assertThat(reckless.mayServe()).isFalse();
        reckless.asked(nanos.get(), at(0), 0);
        reckless.reached(at(0), 0);
        nanos.addAndGet(Duration.ofDays(1).toNanos());
        assertThat(reckless.mayServe()).isTrue();
        reckless.stop();
        assertThat(reckless.mayServe()).isFalse();
    }

    @Test
    void leaseOverHttpServesWithoutTheLogForNoLongerThanTheBound() {
        freshness.leased(nanos.get(), Duration.ofDays(1));
        freshness.retreat(nanos.get() - 2 * BOUND.toNanos());
        nanos.addAndGet(BOUND.toNanos());
        assertThat(freshness.mayServe()).isTrue();
        assertThat(freshness.mayServeByLog()).isFalse();
        assertThat(freshness.age()).isEqualTo(BOUND);
        nanos.incrementAndGet();
        assertThat(freshness.mayServe()).isFalse();
    }

    @Test
    void shortLeaseEndsWhenItSaysAndTheLogGoesOnAfterIt() {
        freshness.leased(nanos.get(), Duration.ofSeconds(2));
        freshness.leased(nanos.get() - 1_000_000_000, Duration.ofSeconds(2));
        nanos.addAndGet(2_000_000_000);
        assertThat(freshness.isStale()).isFalse();
        nanos.incrementAndGet();
        assertThat(freshness.isStale()).isTrue();

        freshness.asked(nanos.get(), at(0), 0);
        freshness.reached(at(0), 0);
        assertThat(freshness.mayServe()).isTrue();
    }

    private static LogPosition at(long offset) {
        return new LogPosition("log", offset);
    }

    @Test
    void readingThatBeganAfterTheOldestLiveEntryEarnsNothing() {
        freshness.reached(at(9), 4);
        freshness.asked(nanos.get(), at(9), 3);
        assertThat(freshness.mayServe()).isFalse();
        freshness.asked(nanos.get(), at(9), 4);
        assertThat(freshness.mayServe()).isTrue();
    }

    @Test
    void skippingDeletedRecordsEndsTheLeaseAndRereadingDoesNot() {
        freshness.reached(at(5), 0);
        freshness.asked(nanos.get(), at(5), 0);
        freshness.reached(at(6), 5);
        assertThat(freshness.mayServe()).isTrue();
        freshness.reached(at(9), 7);
        assertThat(freshness.mayServe()).isFalse();
    }

    @Test
    void logAloneServesWithinTheBoundAndBeyondItOnlyByChoice() {
        Freshness reckless = new Freshness(nanos::get, BOUND, true);
        assertThat(reckless.mayServeByLog()).isFalse();
        for (Freshness each : List.of(freshness, reckless)) {
            each.asked(nanos.get(), at(0), 0);
            each.reached(at(0), 0);
        }
        assertThat(freshness.mayServeByLog()).isTrue();

        nanos.addAndGet(BOUND.toNanos() + 1);
        assertThat(freshness.mayServeByLog()).isFalse();
        assertThat(reckless.mayServeByLog()).isTrue();
        assertThat(freshness.servesWhileStale()).isFalse();
        assertThat(reckless.servesWhileStale()).isTrue();

        reckless.stop();
        assertThat(reckless.mayServeByLog()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000, 1_000_000})
    void ageCountsFromTheLaterOfTheTwoPathsAndNeverGoesBack(long start) {
        nanos.set(start);
        Freshness both = new Freshness(nanos::get, BOUND, false);
        nanos.addAndGet(100);
        both.leased(start - 10, BOUND);
        assertThat(both.age()).hasNanos(110);

        both.reached(at(0), 0);
        both.asked(start + 20, at(0), 0);
        both.asked(start + 10, at(0), 0);
        assertThat(both.age()).hasNanos(80);

        both.leased(start + 30, BOUND);
        assertThat(both.age()).hasNanos(70);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000, 1_000_000})
    void retreatOnlyTakesBack(long start) {
        nanos.set(start);
        Freshness log = new Freshness(nanos::get, BOUND, false);
        log.reached(at(0), 0);
        log.asked(nanos.addAndGet(100), at(0), 0);

        log.retreat(start + 40);
        log.retreat(start + 90);

        assertThat(log.age()).hasNanos(60);
    }

    @Test
    void questionFromBeforeARetreatEarnsNothing() {
        freshness.asked(nanos.get(), at(5), 0);
        freshness.retreat(nanos.get());
        freshness.reached(at(5), 0);

        assertThat(freshness.caughtUpOnce()).isFalse();
    }

    @Test
    void renewalExtendsALeaseThatStillRuns() {
        freshness.leased(nanos.get(), BOUND);
        freshness.leased(nanos.addAndGet(1000), BOUND);
        nanos.addAndGet(BOUND.toNanos());

        assertThat(freshness.mayServe()).isTrue();
    }

    @Test
    void positionAndOriginSayWhatWasReadWithoutAGap() {
        freshness.reached(at(9), 4);
        freshness.reached(at(12), 9);

        assertThat(freshness.position()).contains(at(12));
        assertThat(freshness.origin()).isEqualTo(4);
    }
}
