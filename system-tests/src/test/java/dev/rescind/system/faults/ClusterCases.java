package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator does to a Redis Cluster of three primaries and three replicas. */
abstract class ClusterCases {
    private static final String JWKS = "/.well-known/jwks.json";

    private final Stack stack;
    private final Redis redis;
    private final RedisCluster cluster;
    private final Http auth;
    private final Account account;
    private final Login here;
    private final Login elsewhere;

    ClusterCases(Stack stack) {
        this.stack = stack;
        this.redis = stack.redis();
        this.cluster = new RedisCluster(redis);
        this.auth = stack.auth().http();
        this.account = Checks.signUp(auth);
        this.here = Checks.logIn(account);
        this.elsewhere = Checks.logIn(account);
    }

    @AfterEach
    void heal() {
        for (RedisNode node : redis.nodes()) {
            if (node.process().isAlive()) {
                node.process().thaw();
            } else {
                node.process().restart();
            }
        }
        eventually(
                "the Cluster is whole",
                () -> redis.nodes().stream()
                        .allMatch(node ->
                                (node.isPrimary() || node.isFollowing()) && !node.says("fail", "CLUSTER", "NODES")));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16})
    void loggingOutEverywhereWhileTheUsersSlotMovesIsWholeOr503(int halvesMoved) {
        SlotMove move = SlotMove.begin(redis, accountKey());
        Response answer;
        try {
            IntStream.range(0, halvesMoved).forEach(half -> move.moveHalf());
            answer = Checks.logOut(auth, here, "/everywhere?wait=enforced");
        } finally {
            move.finish();
        }

        assertThat(answer.status()).isIn(200, 503);
        if (answer.status() == 503) {
            answer = decided(() -> Checks.logOut(auth, here, "/everywhere")).expect(200);
        }
        decided(auth.get("/me").bearer(elsewhere.accessToken())::send).expect(401);
        decided(() -> elsewhere.tryRefresh(auth)).expect(401);
        assertThat(Checks.isComplete(answer)).isTrue();
    }

    @Test
    void accountWhoseSlotMovesIsNeverTakenForAbsent() {
        SlotMove move = SlotMove.begin(redis, accountKey());
        try {
            for (int step = 0; step < 2; step++) {
                assertThat(account.tryLogIn().status()).isIn(200, 503);
                assertThat(elsewhere.tryRefresh(auth).status()).isIn(200, 503);
                assertThat(auth.get("/me").bearer(here.accessToken()).send().status())
                        .isIn(200, 503);
                assertThat(auth.post("/signup")
                                .json(account.credentials())
                                .send()
                                .status())
                        .isIn(409, 503);
                move.moveHalf();
            }
        } finally {
            move.finish();
        }

        decided(() -> here.tryRefresh(auth)).expect(200);
    }

    @Test
    void signingKeysStayPublishedWhileTheirSlotMoves() {
        List<String> kids = auth.get(JWKS).send().json().findValuesAsText("kid");
        assertThat(kids).isNotEmpty();

        SlotMove move = SlotMove.begin(redis, "rescind:{00}:");
        try {
            // Longer than the second after which the auth-service reads its keys again.
            Checks.throughout(Duration.ofMillis(2500), () -> {
                Response jwks = auth.get(JWKS).send();
                if (jwks.status() != 503) {
                    assertThat(jwks.expect(200).json().findValuesAsText("kid")).isEqualTo(kids);
                }
                assertThat(auth.get("/me").bearer(here.accessToken()).send().status())
                        .isIn(200, 503);
            });
        } finally {
            move.finish();
        }

        decided(auth.get("/me").bearer(here.accessToken())::send).expect(200);
        Checks.enforcedLogout(account);
    }

    @Test
    void killedReplicaCausesNoOutage() {
        assertNoOutageThrough(cluster.replicaOf(owner()).process()::kill);
    }

    @Test
    void frozenReplicaCausesNoOutage() {
        assertNoOutageThrough(cluster.replicaOf(owner()).process()::freeze);
    }

    @Test
    void plannedFailoverIsFollowedAndLosesNothing() {
        RedisNode replica = cluster.replicaOf(owner());

        replica.command("CLUSTER", "FAILOVER");
        eventually("the replica is promoted", replica::isPrimary);

        Login next = Login.of(decided(() -> here.tryRefresh(auth)));
        Response report =
                decided(() -> Checks.logOut(auth, next, "/everywhere")).expect(200);
        assertThat(report.text("revoked")).isEqualTo("2");
        assertThat(Checks.isComplete(report)).isTrue();
    }

    /** The list of users reads every shard. */
    private void assertNoOutageThrough(Runnable fault) {
        String admin = Account.admin(stack).accessToken();

        fault.run();

        Checks.throughout(Duration.ofSeconds(2), () -> {
            auth.get("/admin/users").bearer(admin).send().expect(200);
            Checks.logOut(auth, account.logIn().refresh(auth), "").expect(200);
            assertThat(stack.auth().isReady()).isTrue();
        });
    }

    private RedisNode owner() {
        return cluster.ownerOf(cluster.slotOf(accountKey()));
    }

    private String accountKey() {
        return cluster.primaries().stream()
                .flatMap(node -> node.command("KEYS", "*:user:" + account.id()).stream())
                .findFirst()
                .orElseThrow();
    }
}
