package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.faults.Checker.Rule;
import dev.rescind.system.faults.Event.Outcome;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private static final Duration BOUND = Duration.ofNanos(100);
    private static final List<String> IDS = List.of("session", "token", "user");
    private static final Event LOGIN = new Event.LoggedIn(3, 4, "session");
    private static final Event SETTLED = new Event.Settled(1000);
    private static final Event ORDER = new Event.Ordered(1, "order", "user", IDS);

    @Test
    void acceptanceCountsFromTheAnswerEnforced() {
        assertThat(broken(logout(Outcome.ENFORCED), use(20, 200), use(21, 401), use(21, 503)))
                .isEmpty();
        assertThat(broken(logout(Outcome.ENFORCED), use(21, 202))).containsExactly(Rule.NOT_ACCEPTED_AFTER_ENFORCED);
    }

    @Test
    void acceptanceCountsFromTheBoundAfterTheAnswerPublished() {
        assertThat(broken(logout(Outcome.PUBLISHED), use(120, 200))).isEmpty();
        assertThat(broken(logout(Outcome.PUBLISHED), use(121, 200)))
                .containsExactly(Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND);
    }

    @Test
    void recordedRevocationMustHoldOnceAllHasSettledAndAnUnansweredOneNeedNot() {
        assertThat(broken(logout(Outcome.RECORDED), SETTLED, use(999, 200))).isEmpty();
        assertThat(broken(logout(Outcome.UNKNOWN), SETTLED, use(1001, 200), use(1002, 401)))
                .isEmpty();
        assertThat(broken(logout(Outcome.RECORDED), SETTLED, use(1001, 200)))
                .containsExactly(Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST);
    }

    @Test
    void refusalNeedsARevocationThatHadBegun() {
        assertThat(broken(logout(Outcome.UNKNOWN), use(5, 401))).isEmpty();
        assertThat(broken(logout(Outcome.ENFORCED), use(4, 401))).containsExactly(Rule.LIVE_TOKEN_IS_NOT_REFUSED);
        assertThat(broken(use(4, 500))).containsExactly(Rule.NO_SERVER_ERROR);
    }

    @Test
    void orderEndsAsItsUserOrIsDeniedForAForcedRevocation() {
        var forced = new Event.Revoking(10, 20, List.of("token"), false, Outcome.UNKNOWN, true);
        var denied = new Event.Denied(2, "order", "revoked");
        assertThat(broken(SETTLED, ORDER, new Event.Fulfilled(2, "order", "user"), denied, forced))
                .isEmpty();
        assertThat(broken(SETTLED, ORDER)).containsExactly(Rule.ORDER_IS_FULFILLED_OR_DENIED);
        assertThat(broken(SETTLED, ORDER, new Event.Fulfilled(2, "order", "other")))
                .containsExactly(Rule.ORDER_RUNS_AS_ITS_USER);
        assertThat(broken(SETTLED, ORDER, denied, logout(Outcome.PUBLISHED)))
                .containsExactly(Rule.ORDER_IS_DENIED_ONLY_IF_REVOKED);
        assertThat(broken(SETTLED, ORDER, new Event.Denied(2, "order", "invalid"), forced))
                .containsExactly(Rule.ORDER_IS_DENIED_ONLY_IF_REVOKED);
    }

    @Test
    void restoreExcusesARecordedRevocationOnlyIfItCameAfterTheBackup() {
        assertThat(broken(logout(Outcome.RECORDED), restored(20), SETTLED, use(1001, 200)))
                .isEmpty();
        assertThat(broken(logout(Outcome.RECORDED), restored(21), SETTLED, use(1001, 200)))
                .containsExactly(Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST);
        assertThat(broken(logout(Outcome.RECORDED), new Event.Restored(1, 5, 9), SETTLED, use(1001, 200)))
                .containsExactly(Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST);
        assertThat(broken(logout(Outcome.PUBLISHED), restored(0), SETTLED, use(1001, 200)))
                .contains(Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST);
    }

    @Test
    void restoreExcusesARefusalOnlyWhereTheLostSessionOrAccountIsNeeded() {
        var account = new Event.SignedUp(1, 2, "user");
        var refresh = new Event.Use(70, 75, "auth", "refresh", IDS, 401);
        var me = new Event.Use(70, 75, "auth", "check", IDS, 401);
        var login = new Event.Use(70, 75, "auth", "login", List.of("user"), 401);
        var notFound = new Event.Use(70, 75, "auth", "check", IDS, 404);
        var beforeTheRestore = new Event.Use(30, 35, "auth", "refresh", IDS, 401);
        assertThat(broken(LOGIN, restored(0), refresh)).isEmpty();
        assertThat(broken(account, restored(0), login, notFound)).isEmpty();
        assertThat(broken(account, restored(5), notFound)).containsExactly(Rule.NO_SERVER_ERROR);
        assertThat(List.of(
                        broken(LOGIN, restored(5), refresh),
                        broken(account, restored(5), login),
                        broken(account, LOGIN, restored(0), me),
                        broken(LOGIN, restored(0), beforeTheRestore),
                        broken(account, LOGIN, restored(0), use(70, 401))))
                .containsOnly(Set.of(Rule.LIVE_TOKEN_IS_NOT_REFUSED));
    }

    @Test
    void lostSessionMayOutliveOnlyAReportThatSaysItIsIncomplete() {
        var incomplete = new Event.Revoking(70, 80, List.of("session"), false, Outcome.PUBLISHED, false);
        var complete = new Event.Revoking(70, 80, List.of("session"), false, Outcome.PUBLISHED, true);
        assertThat(broken(LOGIN, restored(0), incomplete, use(200, 200))).isEmpty();
        assertThat(List.of(
                        broken(LOGIN, restored(0), complete, use(200, 200)),
                        broken(LOGIN, restored(5), incomplete, use(200, 200))))
                .containsOnly(Set.of(Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND));
    }

    @Test
    void seedFixesTheFaultsAndOneDeckHasEveryKind() {
        assertThat(rounds(7)).isEqualTo(rounds(7)).isNotEqualTo(rounds(8));
        assertThat(rounds(7).stream().flatMap(round -> round.faults().stream()).map(Fault::kind))
                .contains(Fault.Kind.values());
    }

    @Test
    void roundThatPutsTheLogInDoubtSparesRedisAndAnAuthService() {
        assertThat(rounds(7))
                .filteredOn(round -> round.has(Fault.Kind::putsTheLogInDoubt))
                .isNotEmpty()
                .allSatisfy(round -> {
                    assertThat(round.hits(Fault.REDIS)).isFalse();
                    assertThat(round.hits("auth") && round.hits("auth-2")).isFalse();
                });
    }

    private static List<Round> rounds(long seed) {
        return new Schedule(seed, Rig.Shape.CLUSTERS, EnumSet.allOf(Fault.Kind.class)).rounds(1);
    }

    @Test
    void instanceOnBothPathsMayGive503OnlyWhileBothAreImpaired() {
        Event both = new Event.Follows(0, "orders", Source.BOTH, 100, false);
        Event noKafka = new Event.Impaired(10, 30, Source.KAFKA);
        Event noHttp = new Event.Impaired(25, 50, Source.HTTP);
        assertThat(broken(both, noKafka, noHttp, use(22, 503), use(10, 200))).isEmpty();
        assertThat(broken(both, noKafka, noHttp, use(10, 503))).containsExactly(Rule.NO_503_WHILE_ONLY_HTTP_WORKS);
        assertThat(broken(both, noKafka, noHttp, use(40, 503))).containsExactly(Rule.NO_503_WHILE_ONLY_KAFKA_WORKS);
        assertThat(broken(both, noKafka, noHttp, use(60, 503))).containsExactly(Rule.NO_503_WHILE_BOTH_PATHS_WORK);
    }

    @Test
    void followerOverHttpHasItsOwnBoundWhichCountsFromWhenTheStoreHasTheRevocation() {
        Event http = new Event.Follows(0, "orders", Source.HTTP, 200, false);
        Event copied = new Event.Copied(30, 50);
        assertThat(broken(http, logout(Outcome.PUBLISHED), use(220, 200))).isEmpty();
        assertThat(broken(http, logout(Outcome.LOGGED), copied, use(250, 200))).isEmpty();
        assertThat(broken(http, logout(Outcome.PUBLISHED), copied, use(221, 200)))
                .containsExactly(Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND);
        assertThat(broken(http, logout(Outcome.LOGGED), copied, use(251, 200)))
                .containsExactly(Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND);
    }

    private static Event restored(long backedUp) {
        return new Event.Restored(backedUp, 50, 60);
    }

    private static Event logout(Outcome outcome) {
        return new Event.Revoking(10, 20, List.of("session"), true, outcome, true);
    }

    private static Event use(long begun, int status) {
        return new Event.Use(begun, begun + 5, "orders", "check", IDS, status);
    }

    private static Set<Rule> broken(Event... events) {
        var history = new History();
        Stream.of(events).forEach(history::add);
        return Checker.check(history, BOUND).broken();
    }
}
