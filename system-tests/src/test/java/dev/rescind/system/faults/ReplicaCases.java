package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A primary and a replica behind one address, and an auth-service that waits for the replica. */
abstract class ReplicaCases {
    static final Duration GRACE = Duration.ofSeconds(1);

    /** Three times as many as the auth-service has connections to Redis. */
    private static final int WAITING_CLIENTS = 96;

    private final Stack stack;
    private final Link address;
    private final RedisNode primary;
    private final RedisNode replica;
    private final Http auth;
    private final Account account;

    ReplicaCases(Stack stack, Link address) {
        this.stack = stack;
        this.address = address;
        this.primary = stack.redis().nodes().get(0);
        this.replica = stack.redis().nodes().get(1);
        this.auth = stack.auth().http();
        this.account = Checks.signUp(auth);
    }

    @AfterEach
    void heal() {
        primary.process().thaw();
        replica.process().thaw();
    }

    @Test
    void refreshThatGot503WhileTheReplicaWasAwayIsRetriedPastTheGrace() {
        Login login = refreshed(Checks.logIn(account));

        replica.process().freeze();
        login.tryRefresh(auth).expect(503);
        outlastTheGrace();
        login.tryRefresh(auth).expect(503);
        replica.process().thaw();
        outlastTheGrace();

        assertRetryWorksAndALaterReplayIsStillTheft(login);
    }

    /** Redis runs the script when it wakes, after the caller was told 503. */
    @Test
    void refreshThatGot503FromAFrozenRedisIsRetriedPastTheGrace() {
        Login login = refreshed(Checks.logIn(account));

        primary.process().freeze();
        login.tryRefresh(auth).expect(503);
        primary.process().thaw();
        outlastTheGrace();

        assertRetryWorksAndALaterReplayIsStillTheft(login);
    }

    @Test
    void refreshWhoseAuthServiceDiedIsRetriedPastTheGrace() {
        Login login = refreshed(Checks.logIn(account));
        String session =
                primary.command("KEYS", "*:session:" + login.sessionId()).get(0);
        List<String> before = primary.command("HGETALL", session);

        replica.process().freeze();
        CompletableFuture<Response> call = CompletableFuture.supplyAsync(() -> login.tryRefresh(auth));
        eventually(
                "Redis has run the refresh",
                () -> call.isDone() || !primary.command("HGETALL", session).equals(before));
        stack.auth().process().kill();
        replica.process().thaw();
        stack.auth().process().restart();
        outlastTheGrace();

        assertRetryWorksAndALaterReplayIsStillTheft(login);
    }

    @Test
    void logoutsGoOnWhileManyClientsWaitForTheReplica() {
        Account crowd = Checks.signUp(auth);
        List<Login> waiting = Stream.generate(() -> Checks.logIn(crowd))
                .limit(WAITING_CLIENTS)
                .toList();
        List<Login> leaving =
                Stream.generate(() -> Checks.logIn(account)).limit(3).toList();
        var refused = new AtomicInteger();
        var over = new AtomicBoolean();

        replica.process().freeze();
        List<CompletableFuture<Boolean>> clients = Checks.together(WAITING_CLIENTS, index -> {
            for (int tries = 0; tries < 100 && !over.get(); tries++) {
                waiting.get(index).tryRefresh(auth).expect(503);
                refused.incrementAndGet();
                Checks.pause(250);
            }
            return true;
        });
        try {
            eventually("the clients are retrying", () -> refused.get() >= WAITING_CLIENTS);
            leaving.forEach(login -> Checks.logOut(auth, login, "").expect(200));
        } finally {
            over.set(true);
            CompletableFuture.allOf(clients.toArray(CompletableFuture<?>[]::new))
                    .exceptionally(failure -> null)
                    .join();
        }

        Checks.results(clients);
        replica.process().thaw();
        leaving.forEach(login -> decided(() -> login.tryRefresh(auth)).expect(401));
        waiting.forEach(this::refreshed);
    }

    /** The old primary keeps its connections open as a replica, and the address moves only for new ones. */
    @Test
    void failoverBehindOneAddressMakesItUnreadyUntilTheAddressMovesAndLosesNothing() {
        Login live = Checks.logIn(account);
        Login other = Checks.logIn(account);
        try {
            failOver(primary, replica);
            assertThat(account.tryLogIn().expect(503).text("code")).isEqualTo("store_unavailable");
            eventually("it is not ready", () -> !stack.auth().isReady());
            Checks.throughout(
                    Duration.ofSeconds(1),
                    () -> assertThat(stack.auth().isReady()).isFalse());

            address.turnTo(replica.port());
            stack.auth().awaitReady();
            Login next = refreshed(live);
            Response report =
                    decided(() -> Checks.logOut(auth, next, "/everywhere")).expect(200);
            assertThat(Checks.isComplete(report)).isTrue();
            decided(() -> other.tryRefresh(auth)).expect(401);
        } finally {
            failOver(replica, primary);
            address.turnTo(primary.port());
        }
        Checks.enforcedLogout(account);
    }

    private static void failOver(RedisNode from, RedisNode to) {
        eventually("the replica is in step", () -> from.says("state=online", "INFO", "replication"));
        from.command("FAILOVER");
        eventually("the two have changed roles", () -> to.isPrimary() && from.isFollowing());
    }

    private void assertRetryWorksAndALaterReplayIsStillTheft(Login login) {
        Login next = refreshed(login);
        decided(auth.get("/me").bearer(next.accessToken())::send).expect(200);

        outlastTheGrace();
        decided(() -> login.tryRefresh(auth)).expect(401);
        decided(() -> next.tryRefresh(auth)).expect(401);
    }

    private Login refreshed(Login login) {
        return Login.of(decided(() -> login.tryRefresh(auth)));
    }

    private static void outlastTheGrace() {
        Checks.pause(GRACE.toMillis() + 300);
    }
}
