package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A safeguard is taken away from outside, and the checker must notice. */
abstract class PlantedBugCases {
    private final Rig rig;
    private final FaultRun run;

    PlantedBugCases(Rig rig) {
        this.rig = rig;
        this.run = new FaultRun(rig);
    }

    @Test
    void withoutTheOutboxARevocationIsFoundLost() throws Exception {
        Node auth = rig.auths().get(0);
        Login login = run.calls()
                .logIn(auth, Account.signUp(auth.http()).credentials())
                .orElseThrow();
        Checks.takeWrites(rig.stack().kafka(), Checks.REVOCATIONS, false);
        try {
            assertThat(run.calls().logOut(auth, Calls.Token.of(login), "")).isEqualTo(Event.Outcome.RECORDED);
            assertThat(Checks.onEveryShard(rig.stack().redis(), "DEL", "outbox").sum())
                    .isPositive();
        } finally {
            Checks.takeWrites(rig.stack().kafka(), Checks.REVOCATIONS, true);
        }

        assertThat(run.settle().broken()).containsExactly(Checker.Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST);
    }

    @Test
    void instanceThatServesWhileStaleHoldsUpEnforcedAndOnceWronglySignedOffIsCaught() {
        Http auth = rig.stack().auth().http();
        Login admin = Account.admin(rig.stack());
        Node guest = rig.launchGuest(Map.of("rescind.dangerously-accept-revoked-tokens-while-stale", "true"));
        try {
            guest.service().awaitReady();
            String instance = guest.instance();
            guest.kafka().cut();
            Checks.eventually(
                    "the guest is well past its bound",
                    () -> guest.health("rescind-view").path("staleness_ms").asLong()
                            > Rig.STALENESS.toMillis() * 3 / 2);

            Response report = Checks.logOut(auth, Account.signUp(auth).logIn(), "?wait=enforced")
                    .expect(200);
            assertThat(report.text("state")).isEqualTo("published");
            assertThat(Checks.pending(report)).contains(instance);
            JsonNode listed = Checks.listed(auth, admin, instance).orElseThrow();
            assertThat(listed.path("serves_while_stale").asBoolean()).isTrue();
            assertThat(listed.path("live").asBoolean()).isTrue();

            Checks.decided(() -> auth.delete("/admin/instances/" + instance)
                            .bearer(admin.accessToken())
                            .send())
                    .expect(204);
            Set<Checker.Rule> expected = Set.of(
                    Checker.Rule.NOT_ACCEPTED_AFTER_ENFORCED, Checker.Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND);
            var workload = new Workload(rig, run.calls(), List.of(guest), 1);
            try (workload) {
                Checks.eventually(
                        "the checker objects", () -> verdict().broken().containsAll(expected));
            }
            assertThat(verdict().broken()).isEqualTo(expected);
            assertThat(verdict().violations())
                    .allMatch(found -> found.event() instanceof Event.Use use
                            && use.instance().equals(guest.name()));
            assertThat(Checks.listed(auth, admin, instance)).isEmpty();
        } finally {
            guest.process().kill();
        }
    }

    private Checker.Verdict verdict() {
        return Checker.check(run.history(), Rig.STALENESS);
    }
}
