package dev.rescind.core.shared.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.shared.feed.CaughtUp;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConnectionsTest {
    private static final TestKey KEY = TestKey.ec();

    private final AtomicLong secondsAhead = new AtomicLong();
    private final InstantSource clock = () -> Instant.now().plusSeconds(secondsAhead.get());
    private final RevokedIds view = new RevokedIds(clock, Duration.ZERO);
    private final AtomicLong nanos = new AtomicLong();
    private final Connections connections = new Connections(view, CaughtUp.forOneSecondOf(nanos::get), clock);
    private final HeldConnection connection = new HeldConnection();
    private final VerifiedToken token = verified(KEY.draft().claim("depends_on", List.of("parent")));

    @AfterEach
    void close() {
        connections.close();
    }

    @Test
    void revokingAnythingThatTheTokenDependsOnClosesOnlyItsConnectionAndOnce() {
        HeldConnection other = new HeldConnection();
        connections.watch(token, connection);
        connections.watch(verified(KEY.draft()), other);

        revoke("parent");
        revoke(token.session());

        assertThat(connection.told).containsExactly(Refusal.TOKEN_REVOKED);
        assertThat(other.told).isEmpty();
        revoke(KEY.kid());
        assertThat(other.told).containsExactly(Refusal.TOKEN_REVOKED);
    }

    @Test
    void revocationThatCameJustBeforeTheWatchClosesAtOnce() {
        revoke(token.id());
        connections.watch(token, connection);
        assertThat(connection.told).containsExactly(Refusal.TOKEN_REVOKED);
    }

    @Test
    void expiryCloses() {
        connections.watch(token, connection);
        secondsAhead.set(601);
        await().untilAsserted(() -> assertThat(connection.told).containsExactly(Refusal.TOKEN_EXPIRED));
    }

    @Test
    void connectionClosesJustBeforeTheLeaseEnds() {
        connections.watch(token, connection);
        nanos.set(Duration.ofMillis(900).toNanos());
        await().untilAsserted(() -> assertThat(connection.told).containsExactly(Refusal.VIEW_STALE));
    }

    @Test
    void connectionThatEndedByItselfIsForgotten() {
        connections.watch(token, connection);
        connection.over = true;
        await().until(() -> connections.count() == 0);
        revoke(token.id());
        assertThat(connection.told).isEmpty();
    }

    @Test
    void closingThatFailsIsTriedAgainAndSettlesOnlyWhenTheConnectionIsGone() {
        connections.watch(token, connection);
        connection.closed.completeExceptionally(new IllegalStateException("thrown by the test"));
        revoke(token.id());
        CompletableFuture<?> settled = connections.settled();

        await().until(() -> connection.told.size() > 1);
        assertThat(settled).isNotDone();

        connection.over = true;
        assertThat(settled).succeedsWithin(Duration.ofSeconds(10));
        assertThat(connections.count()).isZero();
    }

    private void revoke(String id) {
        view.add(id, Instant.now().getEpochSecond() + 3600, false);
        connections.revoked(id);
    }

    private VerifiedToken verified(Draft draft) {
        IssuerKeys keys = new IssuerKeys(() -> "", List.of(KEY.verification()));
        return new TokenVerifier("at+jwt", Draft.ISSUER, "api"::equals, keys, view, 0).verifyBlocking(draft.sign());
    }
}
