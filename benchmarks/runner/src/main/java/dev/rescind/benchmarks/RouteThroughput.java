package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.common.shared.Protocol;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Workspace;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Requests a second through services that differ only in how they check a token. */
final class RouteThroughput {
    private static final int REVOKED = 1_000_000;
    private static final int CONNECTIONS = 32;
    private static final int NEW_ROUNDS = 5;
    private static final int NEW_TOKENS_A_ROUND = 20_000;

    /** Several times what the token cache holds, so that most of them miss it. */
    private static final int WARMING_TOKENS = 50_000;

    private static final int NEW_TOKENS = WARMING_TOKENS + NEW_ROUNDS * NEW_TOKENS_A_ROUND;

    private RouteThroughput() {}

    static void run(Results results) throws Exception {
        Issuer issuer = new Issuer();
        try (Kafka kafka = Kafka.startProcess();
                Redis redis = Redis.startProcess("appendonly no");
                Workspace workspace = Workspace.temporary("bench")) {
            new Logs(kafka).fill("rescind", REVOKED);
            for (int first = 0; first < REVOKED; first += 10_000) {
                redis.command(Stream.concat(
                                Stream.of("MSET"),
                                IntStream.range(first, first + 10_000)
                                        .boxed()
                                        .flatMap(number -> Stream.of("revoked:" + Issuer.id(number), "1")))
                        .toArray(String[]::new));
            }
            try (Service ours = Service.launch(
                            "benchmarks/with-rescind",
                            "with-rescind",
                            workspace,
                            Ports.free(),
                            Jvm.FULL_SPEED,
                            Map.of(
                                    "RESCIND_ISSUER",
                                    Issuer.URL,
                                    "RESCIND_PUBLIC_KEY",
                                    issuer.pem(),
                                    "KAFKA_BOOTSTRAP_SERVERS",
                                    kafka.bootstrapServers()));
                    Service stock = stock(issuer, redis, workspace, false);
                    Service cached = stock(issuer, redis, workspace, true)) {
                String revoked = issuer.sign(Protocol.ACCESS_TOKEN_TYPE, Map.of("sid", Issuer.id(REVOKED - 1)));
                ours.awaitReady()
                        .http()
                        .get("/protected")
                        .bearer(revoked)
                        .send()
                        .expect(401);
                for (Service service : List.of(stock, cached)) {
                    service.awaitReady()
                            .http()
                            .get("/denylist")
                            .bearer(revoked)
                            .send()
                            .expect(401);
                }
                List<String> known = tokens(issuer, 10_000);
                ChildProcess denylist = redis.primary().process();
                List<Contestant.Score> scores = Contestant.race(
                        new Contestant("Rescind", load(ours, "/protected", known), Processes.of(ours.process())),
                        new Contestant(
                                "the public route, sent the same bytes",
                                publicLoad(ours, known),
                                Processes.of(ours.process())),
                        new Contestant(
                                "a cached check and a Redis denylist",
                                load(cached, "/denylist", known),
                                Processes.of(cached.process(), denylist)),
                        new Contestant(
                                "smallrye-jwt and a Redis denylist",
                                load(stock, "/denylist", known),
                                Processes.of(stock.process(), denylist)));
                results.atLeast(2, "Protected route", scores.get(0), scores.get(2));
                results.atLeast(2.5, "Protected route", scores.get(0), scores.get(3));
                results.atLeast(0.9, "Protected route", scores.get(0), scores.get(1));
                newTokens(results, ours, stock, tokens(issuer, NEW_TOKENS));
            }
        }
    }

    private static Service stock(Issuer issuer, Redis redis, Workspace workspace, boolean cached) {
        return Service.launch(
                "benchmarks/with-stock-jwt",
                cached ? "with-cached-jwt" : "with-stock-jwt",
                workspace,
                Ports.free(),
                Jvm.FULL_SPEED,
                Map.of(
                        "MP_JWT_VERIFY_ISSUER",
                        Issuer.URL,
                        "MP_JWT_VERIFY_PUBLICKEY",
                        issuer.pem(),
                        "QUARKUS_REDIS_HOSTS",
                        "redis://" + redis.primary().address(),
                        "TOKEN_CACHE",
                        Boolean.toString(cached)));
    }

    private static void newTokens(Results results, Service ours, Service stock, List<String> tokens) throws Exception {
        List<String> warming = tokens.subList(0, WARMING_TOKENS);
        List<String> fresh = tokens.subList(WARMING_TOKENS, NEW_TOKENS);
        String plain = "smallrye-jwt, no revocation";
        verifying("Rescind", ours, warming).warmUp();
        verifying(plain, stock, warming).warmUp();
        List<Contestant.Score> scores = Contestant.race(
                NEW_ROUNDS, 60, NEW_TOKENS_A_ROUND, verifying("Rescind", ours, fresh), verifying(plain, stock, fresh));
        results.atLeast(1.1, "Protected route, every token new", scores.get(0), scores.get(1));
    }

    private static Contestant verifying(String name, Service service, List<String> tokens) {
        return new Contestant(name, load(service, "/protected", tokens), Processes.of(service.process()));
    }

    private static List<String> tokens(Issuer issuer, int count) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(number -> "Bearer " + issuer.liveToken())
                .toList();
    }

    private static Load load(Service service, String path, List<String> authorizations) {
        return Load.cycling(
                service.port(),
                CONNECTIONS,
                authorizations.stream()
                        .map(header -> Connection.request("GET " + path, header, ""))
                        .toList());
    }

    /** In a header of another name, since a token in {@code Authorization} is checked on a public route too. */
    private static Load publicLoad(Service service, List<String> authorizations) {
        return Load.cycling(
                service.port(),
                CONNECTIONS,
                authorizations.stream()
                        .map(header -> new String(Connection.request("GET /public", header, ""), US_ASCII)
                                .replace("Authorization", "Not-For-Login")
                                .getBytes(US_ASCII))
                        .toList());
    }
}
