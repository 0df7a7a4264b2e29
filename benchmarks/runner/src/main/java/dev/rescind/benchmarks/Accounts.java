package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.StackBuilder;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Accounts and sessions for a benchmark to use up. */
final class Accounts {
    private static final int SESSIONS_EACH = 20;

    private Accounts() {}

    /** The auth-service alone, started as its archive starts it. */
    static StackBuilder asShipped() {
        return Stack.builder()
                .ordersInstances(0)
                .childProcesses()
                .jvm(Jvm.AS_SHIPPED)
                // The load comes from one address and few accounts. The counting itself stays on.
                .authEnvironment("rescind.throttle.signups-per-address", "100000000")
                .authEnvironment("rescind.limits.sessions-per-user", "100000000");
    }

    /** For what measures anything but the hash, which would hide it. */
    static StackBuilder cheaplyHashed() {
        return asShipped()
                .authEnvironment("rescind.password.memory-kib", "1024")
                .authEnvironment("rescind.password.iterations", "1");
    }

    /** The auth-service with its Redis and its Kafka. */
    static Processes processes(Stack stack) {
        return Processes.of(
                stack.auth().process(),
                stack.redis().primary().process(),
                stack.kafka().brokers().get(0));
    }

    static Http.Request asAdmin(Stack stack, String path) {
        return stack.auth().http().post(path).bearer(stack.adminToken());
    }

    /** A new client with the right to the feed. */
    static FeedAccess follower(Stack stack, FeedSource source) {
        asAdmin(stack, "/admin/clients")
                .json(Map.of("id", "bench", "scopes", List.of(Protocol.FEED_SCOPE)))
                .send()
                .expect(201);
        String key =
                asAdmin(stack, "/admin/clients/bench/keys").send().expect(201).text("key");
        return new FeedAccess(source, URI.create(stack.issuer() + "/feed"), new ClientKey("bench", key));
    }

    static Map<String, String> variables(FeedAccess access) {
        return Map.of(
                "RESCIND_FEED_SOURCE",
                access.source().name(),
                "RESCIND_CLIENT_ID",
                access.client().id(),
                "RESCIND_CLIENT_KEY",
                access.client().key());
    }

    static IssuerKeys keysOf(Stack stack) {
        return new IssuerKeys(new HttpKeySource(URI.create(stack.issuer() + "/.well-known/jwks.json")), List.of());
    }

    /** The login request of each of that many new accounts. */
    static List<byte[]> logins(Service auth, int count) {
        return Stream.generate(() -> Credentials.random("user"))
                .limit(count)
                .map(user -> {
                    auth.http().post("/signup").json(user).send().expect(201);
                    return Connection.request(
                            "POST /login",
                            "",
                            "email=" + user.email() + "&password=" + URLEncoder.encode(user.password(), UTF_8));
                })
                .toList();
    }

    /** The access tokens of that many sessions. */
    static List<String> sessions(Service auth, int count) throws IOException {
        List<byte[]> logins = logins(auth, count / SESSIONS_EACH);
        AtomicInteger next = new AtomicInteger();
        List<String> tokens = new ArrayList<>();
        new Load(
                        auth.port(),
                        16,
                        connection -> logins.get(next.getAndIncrement() % logins.size()),
                        (answer, connection) -> tokens.add(answer.member("access_token")))
                .run(600, count);
        return tokens;
    }
}
