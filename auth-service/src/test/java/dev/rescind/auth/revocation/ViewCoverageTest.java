package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.feed.Freshness;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ViewCoverageTest {
    private static final String ID = "a-session";
    private static final int SHARD = Shards.of(ID);

    private final AtomicLong nanos = new AtomicLong();
    private final Freshness freshness = new Freshness(nanos::get, Duration.ofSeconds(30), false);
    private final ViewCoverage coverage = new ViewCoverage(freshness);

    @Test
    void needsAnEmptyOutboxAndACatchUpThatBeganAfterIt() {
        catchUp();
        assertThat(coverage.covers(ID)).isFalse();
        sweep(SHARD);
        assertThat(coverage.covers(ID)).isFalse();
        catchUp();
        assertThat(coverage.covers(ID)).isTrue();
    }

    @Test
    void catchUpThatBeganWhileTheSweepWasUnderWayDoesNotCount() {
        long asked = pass(1);
        catchUp();
        pass(1);
        coverage.foundEmpty(SHARD, asked);
        assertThat(coverage.covers(ID)).isFalse();
    }

    @Test
    void anotherShardsOutboxSaysNothing() {
        sweep((SHARD + 1) % Shards.COUNT);
        catchUp();
        assertThat(coverage.covers(ID)).isFalse();
    }

    @Test
    void findingLastsForTheWindowFromItsQuestionThoughTheViewStaysFresh() {
        long asked = pass(1);
        pass(1000);
        coverage.foundEmpty(SHARD, asked);
        catchUp();
        nanos.set(asked + ViewCoverage.WINDOW.toNanos() - 1);
        assertThat(coverage.covers(ID)).isTrue();
        nanos.incrementAndGet();
        assertThat(coverage.covers(ID)).isFalse();
    }

    @Test
    void earlierFindingServesUntilTheViewHasCaughtUpWithTheNextButNoLonger() {
        sweep(SHARD);
        catchUp();
        pass(1000);
        sweep(SHARD);
        assertThat(coverage.covers(ID)).isTrue();
        pass(1500);
        assertThat(coverage.covers(ID)).isFalse();
    }

    @Test
    void whatThisInstanceHasJustRevokedIsLeftToTheStore() {
        sweep(SHARD);
        catchUp();
        long before = pass(1);
        coverage.stored(SHARD, List.of(Reason.LOGOUT.revoke("session", ID, "ada", 1)));
        assertThat(coverage.covers(ID)).isFalse();
        assertThat(coverage.covers(Shards.newId(SHARD))).isTrue();
        assertThat(coverage.revokedHereSince(SHARD, before)).isTrue();
        assertThat(coverage.revokedHereSince(SHARD, pass(1))).isFalse();
    }

    private void sweep(int shard) {
        coverage.foundEmpty(shard, pass(1));
    }

    private void catchUp() {
        freshness.leased(pass(1), Duration.ofSeconds(30));
    }

    private long pass(long millis) {
        return nanos.addAndGet(Duration.ofMillis(millis).toNanos());
    }
}
