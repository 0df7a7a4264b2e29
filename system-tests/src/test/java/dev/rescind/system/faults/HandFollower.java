package dev.rescind.system.faults;

import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Response;
import dev.rescind.system.FeedClient;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** A follower over HTTP that makes each request when the test says, and confirms only what it is told to. */
final class HandFollower {
    private final FeedClient client;
    private final String instance = UUID.randomUUID().toString();
    private final Set<String> ids = new HashSet<>();
    private String cursor;
    private String ticket = "";
    private String confirmed = "";

    HandFollower(FeedClient client, Node auth) {
        this.client = client;
        this.cursor = client.snapshot(auth.http()).path("cursor").asText();
    }

    /**
     * After a restart of Redis an auth-service is ready at once, but its feed answers 503 until the store has been
     * compared with the log. A real follower tries again. One that is driven by hand does not, so its test waits here.
     */
    static void awaitFeed(Rig rig) {
        FeedClient client = FeedClient.register(rig.stack(), "rescind:feed");
        Map<Node, HandFollower> followers =
                rig.auths().stream().collect(Collectors.toMap(auth -> auth, auth -> new HandFollower(client, auth)));
        // All in one round, since the last to look may find a loss that the others had not.
        Checks.eventually(
                "every auth-service gives a lease",
                () -> rig.auths().stream()
                        .allMatch(auth -> leaseIn(followers.get(auth).confirmAndPoll(auth)) > 0));
        followers.forEach((auth, follower) -> follower.signOff(auth));
    }

    String name() {
        return "hand/" + instance + "@" + client.id();
    }

    /** Those that the feed has brought. */
    Set<String> ids() {
        return ids;
    }

    Map<String, Object> body() {
        return new HashMap<>(Map.of(
                "service",
                "hand",
                "instance",
                instance,
                "cursor",
                cursor,
                "confirmed",
                confirmed,
                "lease_ms",
                600_000,
                "wait_ms",
                100));
    }

    Response poll(Node auth) {
        Response answer =
                client.request(auth.http(), "POST", "/feed").json(body()).send();
        if (answer.status() == 200) {
            ids.addAll(answer.json().path("entries").findValuesAsText("id"));
            cursor = answer.text("cursor");
            ticket = answer.json().path("ticket").asText(ticket);
        }
        return answer;
    }

    Response confirmAndPoll(Node auth) {
        confirmed = ticket;
        return poll(auth);
    }

    static long leaseIn(Response answer) {
        return answer.json().path("lease_ms").asLong();
    }

    /** Returns its length. */
    long awaitLease(Node auth) {
        return await().atMost(Checks.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .until(() -> leaseIn(confirmAndPoll(auth)), lease -> lease > 0);
    }

    void signOff(Node auth) {
        client.request(auth.http(), "DELETE", "/feed/instances/hand/" + instance)
                .send()
                .expect(204);
    }
}
