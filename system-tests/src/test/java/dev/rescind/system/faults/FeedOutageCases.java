package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Account;
import dev.rescind.system.FeedClient;
import dev.rescind.system.Login;
import dev.rescind.system.Metrics;
import dev.rescind.system.OnlyInLongRun;
import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Services that follow the feed over HTTP, while Kafka or Redis is away. */
abstract class FeedOutageCases {
    /** More than a page of the scan in one shard, all with the same expiry. */
    private static final String FILL = """
for n = 1, 50000 do
  local P, id = string.format('rescind:{%02d}:', n % 8), 'filler-' .. n
  if ARGV[2] == 'add' then
    redis.call('HSET', P .. 'revocations', id, '{"id":"' .. id .. '","voluntary":false,"until":' .. ARGV[1] .. '}')
    redis.call('ZADD', P .. 'revocation-expiry', ARGV[1], id)
  else
    redis.call('HDEL', P .. 'revocations', id)
    redis.call('ZREM', P .. 'revocation-expiry', id)
  end
end""";

    private final Rig rig;
    private final Node auth;
    private final Node other;
    private final ChildProcess kafka;
    private final Redis redis;
    private final Account account;

    FeedOutageCases(Rig rig) {
        this.rig = rig;
        this.auth = rig.auths().get(0);
        this.other = rig.auths().get(1);
        this.kafka = rig.stack().kafka().process();
        this.redis = rig.stack().redis();
        this.account = Account.signUp(auth.http());
    }

    @BeforeEach
    void awaitFeed() {
        HandFollower.awaitFeed(rig);
    }

    @Test
    void serviceIsFreshWhileOneOfItsPathsWorks() {
        Login old = Checks.enforcedLogout(account);
        Login live = account.logIn();
        Node both = rig.launchGateway(Source.BOTH);
        Node http = rig.launchSpring(rig.toGuests(), Source.HTTP);
        try (Service first = both.service().awaitReady();
                Service second = http.service().awaitReady()) {
            List<Node> fed = List.of(both, http);
            assertThat(List.of(first, second))
                    .allMatch(service -> service.process().log().contains("Loaded a snapshot"));
            assertRefused(fed, old);
            assertRefused(fed, Checks.enforcedLogout(account));
            for (Node service : List.of(http, rig.orders().get(0))) {
                Login given = account.logIn();
                Checks.decided(() -> service.http()
                                .delete("/tokens/revocation")
                                .bearer(given.accessToken())
                                .send())
                        .expect(200);
                Checks.awaitRefused(List.of(both, http, rig.orders().get(1)), given);
            }

            kafka.freeze();
            Login during = account.logIn();
            Checks.throughout(
                    Rig.FEED_LEASE.plusSeconds(1),
                    () -> fed.forEach(node -> node.check(during.accessToken()).expect(200)));
            rig.orders().get(0).check(live.accessToken()).expect(503);
            // At the auth-service that they do not follow. Its answer waits 2.5 s for Kafka.
            assertThat(Checks.logOut(other.http(), during, "?wait=enforced")
                            .expect(202)
                            .text("state"))
                    .isEqualTo("recorded");
            assertRefused(fed, during);

            redis.process().freeze();
            fed.forEach(node -> awaitStale(node, live));
            kafka.thaw();
            Checks.assertAccepted(List.of(both), live);
            http.check(live.accessToken()).expect(503);
            redis.process().thaw();
            Checks.assertAccepted(fed, live);
        }
    }

    @Test
    @OnlyInLongRun
    void instanceStartsWhileKafkaIsAwayAndOutlivesARestartOfRedis() {
        Login published = Checks.enforcedLogout(account);
        Login recorded = account.logIn();
        Login live = account.logIn();
        kafka.freeze();
        Checks.logOut(auth.http(), recorded, "").expect(202);
        Node gateway = rig.launchGateway(Source.BOTH);
        try (Service started = gateway.service().awaitReady()) {
            assertRefused(List.of(gateway), published);
            assertRefused(List.of(gateway), recorded);
            redis.process().stop();
            awaitStale(gateway, live);
            redis.process().relaunch();
            started.awaitReady();
            Checks.assertAccepted(List.of(gateway), live);
        }
    }

    @Test
    @OnlyInLongRun
    void storeThatHasLostAPublishedRevocationGivesNoLeaseUntilKafkaIsBack() {
        FeedClient client = FeedClient.register(rig.stack(), "rescind:feed");
        Login login = account.logIn();
        var earlier = new HandFollower(client, auth);
        Backup backup = Backup.of(redis);
        Checks.logOut(auth.http(), login, "").expect(200);
        Checks.eventually("the feed brings it", () -> earlier.poll(auth).body().contains(login.sessionId()));
        kafka.freeze();
        backup.restore();

        // At both, or the one that has yet to notice would hand the next follower a cursor that is lost too.
        for (Node node : List.of(auth, other)) {
            Checks.eventually("its cursor is lost", () -> earlier.poll(node).status() == 409);
        }
        var later = new HandFollower(client, other);
        Checks.throughout(
                Duration.ofSeconds(6),
                () -> assertThat(HandFollower.leaseIn(later.confirmAndPoll(other)))
                        .isZero());
        assertThat(other.health("rescind-store").path("http_feed").asText()).contains("lost data");

        kafka.thaw();
        later.awaitLease(other);
        assertThat(later.ids()).contains(login.sessionId());
        later.signOff(other);
    }

    @Test
    void hundredStartersShareOneScanThatHasEveryRevocation() {
        FeedClient client = FeedClient.register(rig.stack(), "rescind:feed");
        Login login = account.logIn();
        String until = Long.toString(Instant.now().getEpochSecond() + 3600);
        redis.command("EVAL", FILL, "0", until, "add");
        try {
            long before = Checks.onEveryShard(redis, "HLEN", "revocations").sum();
            deleteSnapshotsOf(other);
            double scans = Metrics.read(other.service(), "rescind_snapshot_scans_total");
            List<CompletableFuture<JsonNode>> starters = Checks.together(100, index -> client.snapshot(other.http()));
            Checks.logOut(other.http(), login, "").expect(200);
            assertThat(Checks.results(starters))
                    .allSatisfy(head -> assertThat(head.path("count").asLong()).isBetween(before, before + 1));
            assertThat(Metrics.read(other.service(), "rescind_snapshot_scans_total"))
                    .isEqualTo(scans + 1);
        } finally {
            redis.command("EVAL", FILL, "0", until, "remove");
            deleteSnapshotsOf(other);
        }
    }

    /** As a cleaner of temporary files would. */
    private static void deleteSnapshotsOf(Node node) {
        String prefix = "rescind-snapshot-" + node.process().pid() + "-";
        Stream.of(new File(System.getProperty("java.io.tmpdir")).listFiles((folder, name) -> name.startsWith(prefix)))
                .forEach(file -> assertThat(file.delete()).isTrue());
    }

    private static void assertRefused(List<Node> nodes, Login login) {
        nodes.forEach(node -> node.check(login.accessToken()).expect(401));
    }

    private static void awaitStale(Node node, Login login) {
        Checks.eventually(
                node.name() + " is stale", () -> node.check(login.accessToken()).status() == 503);
    }
}
