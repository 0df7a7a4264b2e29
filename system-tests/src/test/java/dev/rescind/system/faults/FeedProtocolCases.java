package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.FeedClient;
import dev.rescind.system.Login;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.issuers.OtherIssuer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The feed over HTTP, as a caller in another language meets it. */
abstract class FeedProtocolCases {
    private final Rig rig;
    private final Node auth;
    private final Node other;
    private final Account account;
    private final FeedClient client;

    FeedProtocolCases(Rig rig) {
        this.rig = rig;
        this.auth = rig.auths().get(0);
        this.other = rig.auths().get(1);
        this.account = Account.signUp(auth.http());
        this.client = FeedClient.register(rig.stack(), "rescind:feed");
    }

    @BeforeEach
    void awaitFeed() {
        HandFollower.awaitFeed(rig);
    }

    @Test
    void enforcedWaitsForAFollowerAtAnotherAuthServiceButNotForOneThatNeverConfirms() {
        Checks.enforcedLogout(account);
        var follower = new HandFollower(client, other);
        assertThat(HandFollower.leaseIn(follower.poll(other).expect(200)))
                .as("before it has confirmed a ticket")
                .isZero();
        Login login = account.logIn();
        assertThat(follower.awaitLease(other)).isEqualTo(Rig.FEED_LEASE.toMillis());

        Response report = Checks.logOut(auth.http(), login, "?wait=enforced");
        assertThat(report.text("state")).isEqualTo("published");
        assertThat(Checks.pending(report)).contains(follower.name());
        assertThat(Checks.listed(auth.http(), Account.admin(rig.stack()), follower.name())
                        .orElseThrow()
                        .path("source")
                        .asText())
                .isEqualTo("http");

        // Its cursor is good at either, and it goes on asking with its old ticket.
        Checks.eventually("it has the logout, and gets no more leases", () -> {
            follower.poll(auth).expect(200);
            return HandFollower.leaseIn(follower.poll(other).expect(200)) == 0
                    && follower.ids().contains(login.sessionId());
        });
        Checks.enforcedLogout(account);

        follower.awaitLease(auth);
        follower.signOff(other);
        Checks.eventually(
                "it cannot come back", () -> follower.confirmAndPoll(auth).status() == 410);
        assertThat(Checks.pending(Checks.logOut(auth.http(), account.logIn(), "?wait=enforced")))
                .doesNotContain(follower.name());
    }

    @Test
    void clientHasOnlySoManyInstancesWithALease() {
        List<HandFollower> followers = Stream.generate(() -> new HandFollower(client, auth))
                .limit(Rig.FEED_INSTANCES_PER_CLIENT)
                .toList();
        var extra = new HandFollower(client, other);
        Checks.eventually("one more is refused", () -> {
            followers.forEach(follower -> follower.awaitLease(auth));
            extra.poll(other);
            return extra.confirmAndPoll(other).body().contains("too_many_instances");
        });
        followers.forEach(follower -> follower.signOff(auth));
        extra.awaitLease(other);
        extra.signOff(other);
    }

    @Test
    void everyRouteNeedsTheRightAndALiveKey() {
        FeedClient plain = FeedClient.register(rig.stack(), "feed");
        var follower = new HandFollower(client, auth);
        follower.poll(auth).expect(200);
        Administration.call(
                        rig.stack(), "DELETE", "/admin/clients/" + client.id() + "/keys/" + client.keyId(), Map.of())
                .expect(200);
        Checks.eventually("the key is refused", () -> follower.poll(auth).status() == 401);
        String admin = Account.admin(rig.stack()).accessToken();
        for (String route :
                List.of("POST /feed", "GET /feed/snapshot", "POST /feed/revocations", "DELETE /feed/instances/a/b")) {
            String[] parts = route.split(" ", 2);
            assertThat(plain.request(auth.http(), parts[0], parts[1])
                            .send()
                            .expect(403)
                            .text("detail"))
                    .contains("rescind:feed");
            client.request(auth.http(), parts[0], parts[1]).send().expect(401);
            auth.http().request(parts[0], parts[1]).bearer(admin).send().expect(401);
        }
    }

    @Test
    void badRequestNamesItsFaultAndACursorFromNowhereIsLost() {
        var follower = new HandFollower(client, auth);
        Map.<String, Object>of(
                        "service",
                        "a@b",
                        "instance",
                        "x".repeat(101),
                        "cursor",
                        "0.0-1.a",
                        "confirmed",
                        "all",
                        "lease_ms",
                        999,
                        "wait_ms",
                        -1)
                .forEach((member, value) -> assertThat(
                                pollWith(follower, member, value).expect(400).text("detail"))
                        .contains(member));
        assertThat(pollWith(follower, "cursor", "0.0" + "-7.abcdef".repeat(Copies.SHARDS))
                        .expect(409)
                        .text("code"))
                .isEqualTo("cursor_lost");
        client.request(auth.http(), "GET", "/feed/snapshot?nonce=%22").send().expect(400);
        assertThat(revoke(account.logIn().sessionId()).expect(400).text("code")).isEqualTo("token_malformed");
    }

    @Test
    void anotherIssuersTokenIsRevokedForAService() {
        try (var issuer = new OtherIssuer(rig.stack(), "fed").register(Map.of())) {
            var follower = new HandFollower(client, auth);
            revoke(issuer.token("jti", "held")).expect(204);
            Checks.eventually(
                    "the feed brings it", () -> follower.poll(other).body().contains(":token:held"));
        }
    }

    @Test
    @OnlyInLongRun
    void movedRosterSuspendsEnforcedForOneLease() {
        var follower = new HandFollower(client, other);
        follower.awaitLease(other);
        follower.signOff(other);
        Checks.enforcedLogout(account);
        long lost = System.nanoTime();
        rig.stack().redis().process().restart();
        Checks.enforcedLogout(account);
        assertThat(Duration.ofNanos(System.nanoTime() - lost)).isGreaterThan(Rig.FEED_LEASE);
    }

    @Test
    void answersKeepTheirFormWhateverTheHeadersAsk() {
        Map<String, Object> body = new HandFollower(client, auth).body();
        for (Http.Request request : List.of(
                client.request(auth.http(), "POST", "/feed").json(body),
                client.request(auth.http(), "POST", "/oauth/introspect").form(Map.of("token", "unknown")))) {
            assertThat(request.header("Accept", "text/html")
                            .send()
                            .expect(200)
                            .json()
                            .isObject())
                    .isTrue();
        }
        Response snapshot = client.request(auth.http(), "GET", "/feed/snapshot")
                .header("Range", "bytes=0-5")
                .send()
                .expect(200);
        assertThat(snapshot.body()).contains("cursor");
    }

    private Response pollWith(HandFollower follower, String member, Object value) {
        Map<String, Object> body = follower.body();
        body.put(member, value);
        return client.request(auth.http(), "POST", "/feed").json(body).send();
    }

    private Response revoke(String token) {
        return client.request(auth.http(), "POST", "/feed/revocations")
                .json(Map.of("token", token))
                .send();
    }
}
