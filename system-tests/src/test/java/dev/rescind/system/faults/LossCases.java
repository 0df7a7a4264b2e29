package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Metrics;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A process, the store or a topic loses what it had. */
abstract class LossCases {
    private final Rig rig;
    private final Redis redis;
    private final Http auth;
    private final Account account;

    LossCases(Rig rig) {
        this.rig = rig;
        this.redis = rig.stack().redis();
        this.auth = rig.stack().auth().http();
        this.account = Account.signUp(auth);
    }

    @Test
    void crashBetweenTheRedisWriteAndTheKafkaSendIsMadeGoodByTheOtherInstance() {
        Node doomed = rig.auths().get(1);
        Login login = account.logIn();
        // Keeps the survivor from sweeping until the other is dead.
        rig.auths().get(0).redis().cut();
        doomed.kafka().cut();
        Checks.logOut(doomed.http(), login, "").expect(202);
        doomed.process().kill();
        doomed.kafka().reset();
        Checks.assertAccepted(rig.services(), login);

        rig.auths().get(0).redis().reset();

        Checks.awaitRefused(rig.services(), login);
        Checks.awaitEmptyOutbox(redis);
    }

    @Test
    void repeatedDisablingOfAClientIsEnforcedOnlyWithWhatTheFirstLeftUnsent() {
        String admin = Account.admin(rig.stack()).accessToken();
        auth.post("/admin/clients")
                .bearer(admin)
                .json(Map.of("id", "twice"))
                .send()
                .expect(201);
        String key = auth.post("/admin/clients/twice/keys").bearer(admin).send().text("key");
        String token = auth.post("/login").header("X-API-Key", key).send().text("access_token");
        String session = Tokens.claims(token).path("sid").asText();
        Supplier<Response> disable = () -> auth.patch("/admin/clients/twice?wait=enforced")
                .bearer(admin)
                .json(Map.of("disabled", true))
                .send();
        disable.get().expect(200);
        Checks.awaitEmptyOutbox(redis);
        // As if its sender had died just now, so that no sweeper is due.
        String shard = redis.command("KEYS", "*:client:twice").get(0).replace("client:twice", "");
        redis.command(
                "EVAL",
                "redis.call('ZADD', ARGV[1], ARGV[2], ARGV[3])",
                "0",
                shard + "outbox",
                "" + System.currentTimeMillis(),
                session);

        disable.get().expect(200);

        assertThat(Topic.revocations(rig.stack()).read())
                .extracting(Message::key)
                .filteredOn(session::equals)
                .hasSizeGreaterThan(1);
        assertThat(Topic.revocations(rig.stack()).read())
                .last()
                .extracting(Message::key)
                .as("it came before the repeat's own entry")
                .isNotEqualTo(session);
    }

    @Test
    void restoredBackupGetsItsRevocationsBackFromTheLogAndLosesWhatWasMadeSince() {
        String admin = Account.admin(rig.stack()).accessToken();
        Account banned = Account.signUp(auth);
        Login live = account.logIn();
        Login ended = account.logIn();
        Login ofBanned = banned.logIn();
        auth.post("/admin/clients")
                .bearer(admin)
                .json(Map.of("id", "restored"))
                .send()
                .expect(201);
        Response key =
                auth.post("/admin/clients/restored/keys").bearer(admin).send().expect(201);
        Backup backup = Backup.of(redis);

        Login refreshed = live.refresh(auth);
        Login later = account.logIn();
        Account newcomer = Account.signUp(auth);
        Checks.logOut(auth, ended, "").expect(200);
        auth.patch("/admin/users/" + banned.id())
                .bearer(admin)
                .json(Map.of("disabled", true))
                .send()
                .expect(200);
        auth.delete("/admin/clients/restored/keys/" + key.text("id"))
                .bearer(admin)
                .send()
                .expect(200);
        double before = restored();
        backup.restore();

        decided(() -> ended.tryRefresh(auth)).expect(401);
        eventually("all three are written back", () -> restored() >= before + 3);
        Checks.awaitRefused(rig.nodes(), ofBanned);
        decided(banned::tryLogIn).expect(401);
        decided(() -> auth.post("/login").header("X-API-Key", key.text("key")).send())
                .expect(401);
        Checks.assertAccepted(rig.nodes(), Login.of(decided(() -> refreshed.tryRefresh(auth))));

        decided(newcomer::tryLogIn).expect(401);
        decided(() -> later.tryRefresh(auth)).expect(401);
        Checks.assertAccepted(rig.services(), later);
        Checks.logOut(auth, later, "").expect(200);
        Checks.awaitRefused(rig.services(), later);
    }

    /** Nothing was revoked after the backup, so the log cannot show the loss. */
    @Test
    void loggingOutEverywhereAfterARestoreSaysThatItMayHaveMissedSessions() {
        String admin = Account.admin(rig.stack()).accessToken();
        Login here = account.logIn();
        Login known = account.logIn();
        Backup backup = Backup.of(redis);
        Login forgotten = account.logIn();
        backup.restore();

        Response own = decided(() -> Checks.logOut(auth, here, "/everywhere?wait=enforced"));
        Response byAdmin = decided(auth.post("/admin/users/" + account.id() + "/logout?wait=enforced")
                .bearer(admin)::send);

        assertThat(List.of(own, byAdmin)).allSatisfy(report -> {
            assertThat(report.expect(200).text("state")).isEqualTo("published");
            assertThat(Checks.isComplete(report)).isFalse();
        });
        Checks.awaitRefused(rig.nodes(), known);
        decided(() -> forgotten.tryRefresh(auth)).expect(401);
        Checks.enforcedLogout(account);
        Checks.awaitNewAccountIsLoggedOutEverywhere(auth);
    }

    @Test
    void crashOfRedisThatLosesNothingLeavesLoggingOutEverywhereComplete() {
        Login here = account.logIn();
        Login elsewhere = account.logIn();

        redis.process().kill();
        redis.process().restart();

        Response report = decided(() -> Checks.logOut(auth, here, "/everywhere"));
        assertThat(Checks.isComplete(report.expect(200))).isTrue();
        Checks.awaitRefused(rig.nodes(), elsewhere);
    }

    @Test
    void instanceDoesNotTakeARecreatedLogForEmptyAndTheAuthServiceRefillsIt() throws Exception {
        Node behind = rig.orders().get(0);
        Login live = account.logIn();
        Login ended = account.logIn();
        behind.kafka().cut();
        Checks.logOut(auth, ended, "").expect(200);
        Checks.awaitEmptyOutbox(redis);
        // The topic is made again without Redis, but cannot be refilled.
        rig.toRedis().forEach(Link::cut);

        Checks.deleteTopic(rig.stack().kafka(), Checks.REVOCATIONS);
        behind.kafka().reset();
        eventually("the instance has seen the empty topic", () -> {
            JsonNode view = behind.health("rescind-view");
            return view.path("stale").asBoolean() && view.path("log").asText().contains("not yet vouched");
        });
        behind.check(ended.accessToken()).expect(503);

        rig.toRedis().forEach(Link::reset);
        decided(() -> behind.check(ended.accessToken())).expect(401);
        Topic.revocations(rig.stack()).awaitOne(record -> record.key().equals(ended.sessionId()));
        Checks.assertAccepted(rig.nodes(), live);
        Checks.awaitRefused(rig.nodes(), Checks.enforcedLogout(account));
    }

    @Test
    void recreatedReceiptsTopicConfirmsNothingWhileACutOffInstanceMayStillServe() throws Exception {
        Node lost = rig.orders().get(0);
        lost.kafka().cut();

        Checks.deleteTopic(rig.stack().kafka(), Checks.RECEIPTS);
        Login ended = Checks.enforcedLogout(account);

        lost.check(ended.accessToken()).expect(503);
        rig.orders().get(1).check(ended.accessToken()).expect(401);
    }

    private double restored() {
        return rig.auths().stream()
                .mapToDouble(node -> Metrics.read(node.service(), "rescind_revocations_restored_total"))
                .sum();
    }
}
