package dev.rescind.system.faults;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/** Waits and looks that the tests of this package share. */
final class Checks {
    static final Duration PATIENCE = Duration.ofSeconds(60);
    static final String REVOCATIONS = "rescind.revocations";
    static final String RECEIPTS = "rescind.receipts";

    private Checks() {}

    static void eventually(String what, Callable<Boolean> condition) {
        await(what).atMost(PATIENCE).pollDelay(Duration.ZERO).pollInSameThread().until(condition);
    }

    /** Repeats a check for as long as a fault lasts. */
    static void throughout(Duration length, Runnable check) {
        long start = System.nanoTime();
        do {
            check.run();
            pause(50);
        } while (System.nanoTime() - start < length.toNanos());
    }

    /** For a service that may answer without being ready. */
    static void awaitListening(ChildProcess process) {
        process.awaitThat(
                "listening", PATIENCE.multipliedBy(2), () -> process.log().contains("Listening on"));
    }

    /** The first answer that is not 503, which any instance may give while it catches up. */
    static Response decided(Supplier<Response> call) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .until(call::get, answer -> answer.status() != 503);
    }

    /** Each try takes a new address, since a 503 leaves it open whether the account was made. */
    static Account signUp(Http auth) {
        List<Credentials> tried = new ArrayList<>();
        Response made = decided(() -> {
            tried.add(0, Credentials.random("user"));
            return auth.post("/signup").json(tried.get(0)).send();
        });
        return new Account(auth, made.expect(201).text("id"), tried.get(0));
    }

    static Login logIn(Account account) {
        return Login.of(decided(account::tryLogIn));
    }

    static Response logOut(Http auth, Login login, String query) {
        // The promised limit, whatever hangs.
        return auth.post("/logout" + query)
                .bearer(login.accessToken())
                .timeout(Duration.ofSeconds(5))
                .send();
    }

    /** Logs in and out until that is enforced. Every live instance has then applied all that the log held before. */
    static Login enforcedLogout(Account account) {
        List<Login> tried = new ArrayList<>();
        eventually("a logout is enforced", () -> {
            tried.add(0, logIn(account));
            return isEnforced(logOut(account.auth(), tried.get(0), "?wait=enforced"));
        });
        return tried.get(0);
    }

    /** After the store has lost sessions, only an account made since can be sure of reaching all of its own. */
    static void awaitNewAccountIsLoggedOutEverywhere(Http auth) {
        eventually("a new account is logged out everywhere", () -> {
            Response report = logOut(auth, logIn(signUp(auth)), "/everywhere?wait=enforced");
            return isEnforced(report) && isComplete(report);
        });
    }

    /** The store then has what the log had before. */
    static void awaitVerifiedLog(Node auth) {
        eventually(
                "the log is verified",
                () -> auth.http()
                        .get("/.well-known/jwks.json")
                        .header("Rescind-Log", "verify")
                        .send()
                        .json()
                        .at("/rescind_log/verified")
                        .asBoolean());
    }

    static boolean isEnforced(Response report) {
        return report.json().path("state").asText().equals("enforced");
    }

    static boolean isComplete(Response report) {
        return report.json().path("complete").asBoolean(true);
    }

    static void assertAccepted(List<Node> nodes, Login login) {
        nodes.forEach(node -> decided(() -> node.check(login.accessToken())).expect(200));
    }

    static void awaitRefused(List<Node> nodes, Login login) {
        nodes.forEach(node -> eventually(
                node.name() + " refuses " + login,
                () -> node.check(login.accessToken()).status() == 401));
    }

    static List<String> pending(Response report) {
        return report.json()
                .path("instances")
                .path("pending")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    static Optional<JsonNode> listed(Http auth, Login admin, String instance) {
        return decided(() ->
                        auth.get("/admin/instances").bearer(admin.accessToken()).send())
                .expect(200)
                .json()
                .path("items")
                .valueStream()
                .filter(entry -> entry.path("id").asText().equals(instance))
                .findFirst();
    }

    /** The numeric replies of a standalone Redis to one command, run on the key of that name in each shard. */
    static LongStream onEveryShard(Redis redis, String command, String key) {
        return IntStream.range(0, 64)
                .mapToLong(shard -> Long.parseLong(redis.command(command, "rescind:{%02d}:%s".formatted(shard, key))
                        .get(0)));
    }

    static void awaitEmptyOutbox(Redis redis) {
        eventually(
                "the outbox is empty",
                () -> onEveryShard(redis, "ZCARD", "outbox").sum() == 0);
    }

    static Admin admin(Kafka kafka) {
        return Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServers()));
    }

    /** Returns once the auth-service has made the topic anew. */
    static void deleteTopic(Kafka kafka, String topic) throws Exception {
        try (Admin admin = admin(kafka)) {
            Object old = admin.describeTopics(List.of(topic))
                    .topicNameValues()
                    .get(topic)
                    .get()
                    .topicId();
            admin.deleteTopics(List.of(topic)).all().get();
            eventually(
                    topic + " is back",
                    () -> admin.listTopics().listings().get().stream()
                            .anyMatch(listing -> listing.name().equals(topic)
                                    && !listing.topicId().equals(old)));
        }
    }

    /** A topic that takes no writes can still be read. */
    static void takeWrites(Kafka kafka, String topic, boolean taken) throws Exception {
        configure(kafka, topic, "max.message.bytes", taken ? "1048588" : "1");
    }

    static void configure(Kafka kafka, String topic, String name, String value) throws Exception {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        var entry = new ConfigEntry(name, value);
        try (Admin admin = admin(kafka)) {
            admin.incrementalAlterConfigs(Map.of(resource, List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            eventually(
                    "the broker has the setting",
                    () -> value.equals(admin.describeConfigs(List.of(resource))
                            .values()
                            .get(resource)
                            .get()
                            .get(name)
                            .value()));
        }
    }

    /** Starts every task at once, each on a thread of its own. */
    static <T> List<CompletableFuture<T>> together(int count, IntFunction<T> task) {
        return IntStream.range(0, count)
                .mapToObj(index ->
                        CompletableFuture.supplyAsync(() -> task.apply(index), work -> new Thread(work).start()))
                .toList();
    }

    static <T> List<T> results(List<CompletableFuture<T>> running) {
        return running.stream().map(CompletableFuture::join).toList();
    }

    /** For the pace of a workload and the length of a fault, never to wait for a result. */
    static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
