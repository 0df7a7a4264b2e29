package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Metrics;
import dev.rescind.system.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

abstract class ConfirmationCases {
    private static final String WAIT = "?wait=enforced";

    private final Rig rig;
    private final Http auth;
    private final Account account;
    private final Login admin;

    ConfirmationCases(Rig rig) {
        this.rig = rig;
        this.auth = rig.stack().auth().http();
        this.account = Account.signUp(auth);
        this.admin = Account.admin(rig.stack());
    }

    @Test
    void sessionMovesBetweenTwoAuthServicesAndEnforcedMeansRefusedByAllFive() {
        Http other = rig.auths().get(1).http();
        for (int round = 0; round < 10; round++) {
            Login first = account.logIn();
            Login second = first.refresh(other);
            assertThat(first.refresh(auth).refreshToken()).isEqualTo(second.refreshToken());
            Checks.assertAccepted(rig.nodes(), second);

            Response report =
                    Checks.logOut(round % 2 == 0 ? auth : other, first, WAIT).expect(200);

            assertThat(report.text("state")).isEqualTo("enforced");
            assertThat(report.json().path("instances").toString()).isEqualTo("{\"confirmed\":5,\"pending\":[]}");
            rig.nodes().forEach(node -> node.check(second.accessToken()).expect(401));
        }
    }

    @Test
    void instancesAreListedForAdminsOnlyAndABadWaitRevokesNothing() {
        Login user = account.logIn();
        for (Node node : rig.nodes()) {
            JsonNode entry = Checks.listed(auth, admin, node.instance()).orElseThrow();
            assertThat(entry.path("service").asText())
                    .isEqualTo(rig.auths().contains(node) ? "auth-service" : node.kind());
            assertThat(entry.path("live").asBoolean()).isTrue();
            assertThat(entry.path("serves_while_stale").asBoolean(true)).isFalse();
            assertThat(Instant.parse(entry.path("last_heard_at").asText()))
                    .isBetween(Instant.now().minusSeconds(60), Instant.now());
        }
        String one = "/admin/instances/" + rig.orders().get(0).instance();
        auth.get("/admin/instances").send().expect(401);
        auth.get("/admin/instances").bearer(user.accessToken()).send().expect(403);
        auth.delete(one).bearer(user.accessToken()).send().expect(403);
        auth.delete("/admin/instances/orders/none")
                .bearer(admin.accessToken())
                .send()
                .expect(404);

        assertThat(Checks.logOut(auth, user, "?wait=soon").expect(400).text("detail"))
                .contains("wait");
        Checks.assertAccepted(rig.auths(), user);
    }

    @Test
    void cutOffInstanceHasStoppedServingByTheTimeItIsNoLongerWaitedFor() {
        Node lost = rig.orders().get(0);
        String instance = lost.instance();
        Login live = account.logIn();
        Checks.assertAccepted(List.of(lost), live);

        lost.kafka().cut();
        Login ended = Checks.enforcedLogout(account);

        assertThat(lost.check(ended.accessToken()).expect(503).text("code")).isEqualTo("view_stale");
        lost.check(live.accessToken()).expect(503);
        assertThat(lost.service().isReady()).isFalse();
        assertThat(Checks.listed(auth, admin, instance)
                        .orElseThrow()
                        .path("live")
                        .asBoolean(true))
                .isFalse();
        lost.kafka().reset();
        decided(() -> lost.check(ended.accessToken())).expect(401);
    }

    /** The guest's lease outlasts the test, so only its own word can release a waiting logout. */
    @Test
    void instanceServesOnlyOnceAnnouncedIsNamedWhileBehindAndSignsOffAtACleanStop() throws Exception {
        Login live = account.logIn();
        Checks.takeWrites(rig.stack().kafka(), Checks.RECEIPTS, false);
        Node guest = rig.launchGuest(Map.of("rescind.max-staleness", "10m"));
        try {
            guest.process()
                    .awaitThat(
                            "failing to announce itself",
                            Checks.PATIENCE,
                            () -> guest.process().log().contains("Listening on")
                                    && guest.health("rescind-view")
                                            .path("log")
                                            .asText()
                                            .contains("larger than"));
            guest.check(live.accessToken()).expect(503);
            eventually(
                    "an instance that cannot renew its lease stops",
                    () -> rig.orders().get(0).check(live.accessToken()).status() == 503);
            Checks.takeWrites(rig.stack().kafka(), Checks.RECEIPTS, true);
            Checks.assertAccepted(List.of(guest), live);
            rig.awaitReady();
            String instance = guest.instance();

            guest.kafka().cut();
            Response report = Checks.logOut(auth, live, WAIT).expect(200);
            assertThat(report.text("state")).isEqualTo("published");
            assertThat(Checks.pending(report)).containsExactly(instance);
            guest.check(live.accessToken()).expect(200);
            assertThat(Checks.listed(auth, admin, instance)
                            .orElseThrow()
                            .path("lag")
                            .asLong())
                    .isPositive();

            guest.kafka().resume();
            guest.check(Checks.enforcedLogout(account).accessToken()).expect(401);

            guest.process().stop();
            Checks.enforcedLogout(account);
            assertThat(Checks.listed(auth, admin, instance)).isEmpty();
        } finally {
            Checks.takeWrites(rig.stack().kafka(), Checks.RECEIPTS, true);
            guest.process().kill();
        }
    }

    /** Only a consumer reads that setting, so this instance can write receipts but never catches up. */
    @Test
    void instanceThatCannotServeYetDoesNotHoldUpEnforced() {
        try (Service service = rig.stack().launchGateway(Map.of("kafka.fetch.max.bytes", "-1"))) {
            Checks.awaitListening(service.process());
            String instance = new Node(service, List.of()).instance();

            Checks.throughout(
                    Rig.STALENESS,
                    () -> assertThat(Checks.pending(Checks.logOut(auth, Checks.logIn(account), WAIT)))
                            .doesNotContain(instance));

            Checks.enforcedLogout(account);
            assertThat(service.isReady()).isFalse();
        }
    }

    /** Each service runs with a heap of 256 MB. */
    @Test
    void oversizedAndBrokenRecordsInEitherTopicHoldNothingUp() {
        Message[] garbage = Stream.of(
                        "[".repeat(900_000),
                        "{\"instance\":\"" + "x".repeat(900_000) + "\",\"lease_ms\":600000}",
                        "{",
                        "")
                .map(value -> new Message("garbage", value, Map.of()))
                .toArray(Message[]::new);
        new Topic(rig.stack().kafka(), Checks.RECEIPTS).write(garbage);
        new Topic(rig.stack().kafka(), Checks.REVOCATIONS).write(garbage);

        Login ended = Checks.enforcedLogout(account);

        rig.nodes().forEach(node -> node.check(ended.accessToken()).expect(401));
        assertThat(Metrics.read(rig.stack().orders(0), "rescind_feed_unreadable_total"))
                .isEqualTo(garbage.length);
    }
}
