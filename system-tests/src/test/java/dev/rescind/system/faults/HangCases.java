package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Metrics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Redis or Kafka is there, and does not do its job. */
abstract class HangCases {
    private final Rig rig;
    private final Redis redis;
    private final Node auth;
    private final Account account;

    HangCases(Rig rig) {
        this.rig = rig;
        this.redis = rig.stack().redis();
        this.auth = rig.auths().get(0);
        this.account = Account.signUp(auth.http());
    }

    @Test
    void frozenRedisGives503InTimeWhileRequestsAreStillChecked() {
        Login login = account.logIn();
        Checks.assertAccepted(rig.services(), login);

        redis.process().freeze();
        List<Response> answers = Checks.results(Checks.together(4, index -> switch (index) {
            case 0 -> account.tryLogIn();
            case 1 -> login.tryRefresh(auth.http());
            default -> Checks.logOut(auth.http(), login, index == 2 ? "/everywhere" : "?wait=enforced");
        }));

        assertThat(answers)
                .allSatisfy(
                        answer -> assertThat(answer.expect(503).text("code")).isEqualTo("store_unavailable"));
        Checks.assertAccepted(rig.services(), login);
        redis.process().thaw();
        Checks.enforcedLogout(account);
    }

    @Test
    void frozenKafkaCostsIdentityEventsButNoRevocation() {
        int count = Rig.EVENTS_PER_SHARD * 2;
        double dropped = Metrics.read(auth.service(), "rescind_events_dropped_total");

        rig.stack().kafka().process().freeze();
        List<Login> logins = Stream.generate(account::logIn).limit(count).toList();
        eventually(
                "the auth-service is stale",
                () -> auth.health("rescind-view").path("stale").asBoolean());
        List<Response> reports = Checks.results(Checks.together(
                count, index -> Checks.logOut(auth.http(), logins.get(index), index % 2 == 0 ? "" : "?wait=enforced")));

        assertThat(reports)
                .allSatisfy(
                        report -> assertThat(report.expect(202).text("state")).isEqualTo("recorded"));
        assertThat(Checks.onEveryShard(redis, "ZCARD", "outbox").sum()).isEqualTo(count);
        assertThat(Checks.onEveryShard(redis, "XLEN", "events").max()).hasValue(Rig.EVENTS_PER_SHARD);
        assertThat(Metrics.read(auth.service(), "rescind_events_dropped_total")).isGreaterThan(dropped);
        eventually(
                "health shows the outbox",
                () -> auth.health("rescind-store").path("outbox").asInt() == count);
        assertThat(auth.service().isReady()).isTrue();

        // So that only the outbox still has them, and no producer's buffer or socket.
        rig.toKafka().forEach(Link::cut);
        rig.stack().kafka().process().thaw();
        rig.toKafka().forEach(Link::reset);
        logins.forEach(login -> Checks.awaitRefused(rig.services(), login));
        Checks.awaitEmptyOutbox(redis);
    }

    @Test
    void fullRedisIsReportedAndRefusesLoginsButNoRevocation() {
        Login first = account.logIn();
        Login second = account.logIn();
        Login third = account.logIn();
        assertThat(auth.health("rescind-store").fieldNames()).toIterable().containsExactly("outbox");
        redis.command("CONFIG", "SET", "maxmemory", "1");
        try {
            assertThat(account.tryLogIn().expect(503).text("code")).isEqualTo("store_unavailable");

            auth.http()
                    .delete("/tokens/revocation")
                    .bearer(first.accessToken())
                    .send()
                    .expect(200);
            Checks.logOut(auth.http(), second, "").expect(200);
            Checks.logOut(auth.http(), third, "/everywhere").expect(200);

            List.of(first, second, third).forEach(login -> Checks.awaitRefused(rig.services(), login));
            eventually("health says so", () -> auth.health("rescind-store").has("memory"));
            assertThat(auth.process().log()).contains("Redis is full");
            assertThat(auth.service().isReady()).isTrue();
        } finally {
            redis.command("CONFIG", "SET", "maxmemory", "0");
        }
        account.logIn();
    }
}
