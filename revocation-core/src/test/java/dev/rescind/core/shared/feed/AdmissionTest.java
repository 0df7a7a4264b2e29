package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestRequest;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.Presentation;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** In this package because only the feed may make a view fresh. */
class AdmissionTest {
    private static final long ISSUED = 1_790_000_000;
    private static final long EXPIRES = ISSUED + 600;
    private static final Duration LEEWAY = Duration.ofSeconds(30);
    private static final Duration BOUND = Duration.ofSeconds(10);

    private final AtomicLong millis = new AtomicLong(ISSUED * 1000);
    private final AtomicLong nanos = new AtomicLong();
    private final InstantSource clock = () -> Instant.ofEpochMilli(millis.get());
    private final RevokedIds view = new RevokedIds(clock, LEEWAY);
    private final Freshness freshness = new Freshness(nanos::get, BOUND, false);
    private final Admission admission = new Admission(view, freshness, clock, LEEWAY);
    private final Presentation bearer =
            new PublicUrls(List.of(), false).presentation(new TestRequest("GET", "/"), new HashMap<>());
    private final TestKey key = TestKey.ec();
    private final IssuerKeys pinned = new IssuerKeys(() -> "", List.of(key.verification()));
    private final TokenVerifier verifier = new TokenVerifier("at+jwt", Draft.ISSUER, "api"::equals, pinned, view, 10);
    private final Draft draft = key.draft().claim("iat", ISSUED).claim("exp", EXPIRES);
    private final VerifiedToken token = verifier.verifyBlocking(draft.sign());

    @BeforeEach
    void catchUp() {
        freshness.asked(0, new LogPosition("log", 0), 0);
        freshness.reached(new LogPosition("log", 0), 0);
    }

    @AfterEach
    void close() {
        pinned.close();
    }

    @Test
    void tokenExpiresExactlyAtTheEndOfTheLeeway() {
        millis.set(EXPIRES * 1000 + LEEWAY.toMillis() - 1);
        assertThat(outcome(token)).isEqualTo("admitted");
        millis.incrementAndGet();
        assertThat(outcome(token)).isEqualTo("token_expired");
    }

    @Test
    void tokenBecomesValidExactlyOneLeewayEarly() {
        millis.set(ISSUED * 1000 - LEEWAY.toMillis() - 1);
        assertThat(outcome(token)).isEqualTo("token_not_yet_valid");
        millis.incrementAndGet();
        assertThat(outcome(token)).isEqualTo("admitted");
    }

    @Test
    void purgeInsideTheLeewayDoesNotReviveARevokedToken() {
        view.add(token.id(), token.revocation().until(), false);
        for (long after : List.of(0L, 1000L, 29_999L, 30_000L, 30_999L, 31_000L)) {
            millis.set(EXPIRES * 1000 + after);
            view.purge();
            assertThat(outcome(token))
                    .as("%d ms after exp", after)
                    .isEqualTo(after < 30_000 ? "token_revoked" : "token_expired");
        }
        assertThat(view.size()).isZero();
    }

    @Test
    void staleViewIsUndecidedUnlessItKnowsTheTokenIsRevoked() {
        nanos.set(BOUND.toNanos());
        assertThat(outcome(token)).isEqualTo("admitted");
        nanos.incrementAndGet();
        assertThat(outcome(token)).isEqualTo("view_stale");
        assertThat(admission.admitEvenIfStale(token, bearer).token()).isSameAs(token);
        view.add(token.session(), EXPIRES, true);
        assertThat(outcome(token)).isEqualTo("token_revoked");
        assertThatThrownBy(() -> admission.admitEvenIfStale(token, bearer)).isInstanceOf(RefusedException.Denied.class);
    }

    @Test
    void voluntaryEndCanBeToleratedButAForcedOneCannot() {
        view.add(token.session(), EXPIRES, true);
        assertThat(admission.admit(token, Standing.ENDED_VOLUNTARILY).token()).isSameAs(token);
        view.add(token.session(), EXPIRES, false);
        assertThatThrownBy(() -> admission.admit(token, Standing.ENDED_VOLUNTARILY))
                .isInstanceOf(RefusedException.Denied.class);
    }

    @Test
    void revokedPinnedKeyIsRefusedUnderAnyKid() {
        VerifiedToken renamed =
                verifier.verifyBlocking(draft.header("kid", "other").sign());
        assertThat(outcome(renamed)).isEqualTo("admitted");
        view.add(key.kid(), EXPIRES, false);
        assertThat(outcome(renamed)).isEqualTo("token_revoked");
    }

    private String outcome(VerifiedToken candidate) {
        try {
            admission.admit(candidate);
            return "admitted";
        } catch (RefusedException e) {
            return e.refusal().code();
        }
    }

    @Test
    void workThatOutlastsItsTokenLearnsOfRevocationAndNotOfExpiry() {
        millis.set((EXPIRES + 3600) * 1000);
        assertThat(admission.isRevoked(token)).isFalse();

        view.add(token.session(), EXPIRES + 7200, true);
        assertThat(admission.isRevoked(token)).isTrue();
    }
}
