package dev.rescind.core.shared.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TrustingEngine;
import dev.rescind.core.shared.issuer.Preset;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OtherIssuersTest {
    private final TrustingEngine trusting = new TrustingEngine().register(Preset.NONE, "api", Map.of());
    private final ForeignIds ids = trusting.ids();
    private final long now = Instant.now().getEpochSecond();

    OtherIssuersTest() throws IOException {}

    @AfterEach
    void close() {
        trusting.close();
    }

    @Test
    void eachBadTokenIsRefusedWithItsCause() {
        Map.of(
                        trusting.draft()
                                        .claim("iss", "https://elsewhere.example.org")
                                        .sign(),
                                "token_wrong_issuer",
                        trusting.draft().claim("aud", "another").sign(), "token_wrong_audience",
                        trusting.draft().signWith(TestKey.ec().pair().getPrivateKey()), "token_bad_signature",
                        trusting.draft().header("alg", "none").signWith(null), "token_wrong_algorithm",
                        trusting.draft().header("typ", "logout+jwt").sign(), "token_wrong_type",
                        trusting.draft().claim("cnf", Map.of("x5t#S256", "k")).sign(), "token_wrong_type",
                        trusting.draft().claim("sub", null).sign(), "token_not_revocable",
                        trusting.draft().claim("iat", null).sign(), "token_not_revocable",
                        trusting.draft().claim("exp", null).sign(), "token_malformed",
                        trusting.draft().claim("exp", now + 7200).sign(), "token_lifetime_too_long")
                .forEach((token, cause) -> assertThat(trusting.outcome(token)).isEqualTo(cause));
    }

    @Test
    void whatTheApplicationsVerifierAcceptedIsNotTakenAsVerifiedByRescind() {
        String forged = trusting.draft().signWith(TestKey.ec().pair().getPrivateKey());

        assertThat(trusting.outcome(trusting.engine().accepted().bearer(forged)))
                .isEqualTo("admitted");
        assertThat(trusting.jwks().fetches()).isZero();

        assertThat(trusting.outcome(forged)).isEqualTo("token_bad_signature");
    }

    @Test
    void claimsThatMeanSomethingInRescindsTokensMeanNothingInTheirs() {
        VerifiedToken token = trusting.admit(trusting.draft()
                .claim("jti", "t")
                .claim("for_assertion", true)
                .claim("horizon", now + 99_999)
                .claim("exp", now + 60)
                .sign());

        assertThat(token.revocation().id()).isEqualTo(ids.token("t"));
        assertThat(token.revocation().until()).isEqualTo(now + 660);
    }

    @Test
    void noIdOfRescindsOrOfAnotherIssuersReachesItsTokens() {
        String token = trusting.draft()
                .claim("jti", "t")
                .claim("sid", "s")
                .claim("sub", "u")
                .sign();
        ForeignIds other = new ForeignIds("https://elsewhere.example.org");

        List.of(
                        "t",
                        "s",
                        other.token("t"),
                        other.session("s"),
                        ids.token("s"),
                        ids.token("x:session:s"),
                        ids.user("u@" + now))
                .forEach(trusting::revoke);
        trusting.cutOff(other.all(), now + 1);

        assertThat(trusting.outcome(token)).isEqualTo("admitted");
    }

    @Test
    void changedRecordIsNeverUsedAgainAndIsA503WhileTheNewOneCannotBeHad() {
        String token = trusting.draft().sign();
        trusting.admit(token);

        trusting.jwks().failing(true);
        trusting.authServiceDown(true);
        assertThat(trusting.outcome(token)).isEqualTo("admitted");
        trusting.register(Preset.NONE, "another", Map.of());

        assertThat(trusting.outcome(token)).isEqualTo("issuer_unavailable");
        assertThat(trusting.outcome(trusting.engine().accepted().bearer(token))).isEqualTo("issuer_unavailable");
        trusting.authServiceDown(false);
        assertThat(trusting.outcome(token))
                .as("by the keys from before the change")
                .isEqualTo("token_wrong_audience");
    }

    @Test
    void cutOffClosesTheConnectionsOfEarlierTokensBeforeItCountsAsEnforced() {
        Connections connections = trusting.engine().connections();
        HeldConnection earlier = new HeldConnection();
        connections.watch(
                trusting.admit(
                        trusting.draft().claim("sub", "u").claim("iat", now - 5).sign()),
                earlier);
        connections.watch(
                trusting.admit(
                        trusting.draft().claim("sub", "u").claim("iat", now - 4).sign()),
                new HeldConnection());

        trusting.cutOff(ids.user("u"), now - 5);

        assertThat(connections.settled()).isNotDone();
        earlier.closed.complete(true);
        assertThat(connections.settled()).isDone();
        assertThat(connections.count()).isEqualTo(1);
    }

    @Test
    void lookingAtCutOffsAllocatesNothing() {
        VerifiedToken token = trusting.admit(trusting.draft().sign());
        RevokedIds view = trusting.view();
        trusting.cutOff(ids.all(), now - 100);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int live = 0;

        long before = threads.getThreadAllocatedBytes(Thread.currentThread().getId());
        for (int i = 0; i < 100_000; i++) {
            live += token.standing(view) == Standing.LIVE && token.issuerTrouble(view) == null ? 1 : 0;
        }
        long allocated = threads.getThreadAllocatedBytes(Thread.currentThread().getId()) - before;

        assertThat(live).isEqualTo(100_000);
        assertThat(allocated).as("less than a byte for each look").isLessThan(100_000);
    }

    @Test
    void cutOffIsKeptUntilItsTokensHaveExpiredAndAnEarlierOneDoesNotLowerIt() {
        AtomicLong second = new AtomicLong(now);
        RevokedIds view = new RevokedIds(() -> Instant.ofEpochSecond(second.get()), Duration.ofSeconds(30));
        List<String> scopes = List.of(ids.all());

        assertThat(view.add(new ForeignIds.CutOff(ids.all(), now).id(), now + 300, false))
                .isTrue();
        assertThat(view.add(new ForeignIds.CutOff(ids.all(), now - 9).id(), now + 291, false))
                .isFalse();
        view.add(new ForeignIds.CutOff(ids.user("u"), now).id(), now + 9000, false);
        second.set(now + 330);
        view.purge();
        assertThat(List.of(view.cutsOff(scopes, now), view.cutsOff(scopes, now + 1)))
                .containsExactly(true, false);

        second.incrementAndGet();
        view.purge();
        assertThat(view.size()).isOne();
        assertThat(view.cutsOff(List.of(ids.user("u")), now)).isTrue();
    }
}
