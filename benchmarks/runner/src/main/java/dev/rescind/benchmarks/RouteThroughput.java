package dev.rescind.benchmarks;

import dev.rescind.common.shared.Protocol;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Workspace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Requests a second through two services that differ only in how they check a token. */
final class RouteThroughput {
    private static final int REVOKED = 1_000_000;
    private static final int CONNECTIONS = 32;
    private static final int ROUNDS = 7;
    private static final int NEW_TOKENS_A_ROUND = 15_000;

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
                    Service stock = Service.launch(
                            "benchmarks/with-stock-jwt",
                            "with-stock-jwt",
                            workspace,
                            Ports.free(),
                            Jvm.FULL_SPEED,
                            Map.of(
                                    "MP_JWT_VERIFY_ISSUER",
                                    Issuer.URL,
                                    "MP_JWT_VERIFY_PUBLICKEY",
                                    issuer.pem(),
                                    "QUARKUS_REDIS_HOSTS",
                                    "redis://" + redis.primary().address()))) {
                String revoked = issuer.sign(Protocol.ACCESS_TOKEN_TYPE, Map.of("sid", Issuer.id(REVOKED - 1)));
                ours.awaitReady()
                        .http()
                        .get("/protected")
                        .bearer(revoked)
                        .send()
                        .expect(401);
                stock.awaitReady()
                        .http()
                        .get("/denylist")
                        .bearer(revoked)
                        .send()
                        .expect(401);
                knownTokens(results, ours, stock, tokens(issuer, 10_000));
                newTokens(results, ours, stock, tokens(issuer, 50_000), tokens(issuer, ROUNDS * NEW_TOKENS_A_ROUND));
            }
        }
    }

    private static void knownTokens(Results results, Service ours, Service stock, List<String> tokens)
            throws Exception {
        Load open = load(ours, "/public", List.of(""));
        Load closed = load(ours, "/protected", tokens);
        Load denylist = load(stock, "/denylist", tokens);
        Samples.byTurns(5, () -> closed.perSecond(3), () -> open.perSecond(1), () -> denylist.perSecond(6));
        List<Samples> rates = Samples.byTurns(
                ROUNDS, () -> closed.perSecond(2), () -> open.perSecond(2), () -> denylist.perSecond(2));
        results.atLeast(
                0.8,
                "Protected route beside the public one, requests/s",
                "the same service's public route",
                rates.get(0),
                rates.get(1));
        results.atLeast(
                2.5,
                "Protected route beside a denylist, requests/s",
                "smallrye-jwt and Redis",
                rates.get(0),
                rates.get(2));
    }

    private static void newTokens(
            Results results, Service ours, Service stock, List<String> warming, List<String> fresh) throws Exception {
        load(ours, "/protected", warming).perSecond(12);
        load(stock, "/protected", warming).perSecond(8);
        Load first = load(ours, "/protected", fresh);
        Load plain = load(stock, "/protected", fresh);
        List<Samples> rates = Samples.byTurns(
                ROUNDS, () -> first.perSecond(60, NEW_TOKENS_A_ROUND), () -> plain.perSecond(60, NEW_TOKENS_A_ROUND));
        results.atLeast(
                1,
                "Protected route, every token new, requests/s",
                "smallrye-jwt, no revocation",
                rates.get(0),
                rates.get(1));
    }

    private static List<String> tokens(Issuer issuer, int count) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(number -> "Bearer " + issuer.liveToken())
                .toList();
    }

    private static Load load(Service service, String path, List<String> authorizations) {
        List<byte[]> requests = authorizations.stream()
                .map(header -> Connection.request("GET " + path, header, ""))
                .toList();
        AtomicInteger next = new AtomicInteger();
        return new Load(
                service.port(),
                CONNECTIONS,
                connection -> requests.get(next.getAndIncrement() % requests.size()),
                (answer, connection) -> answer.expect(200, "ok"));
    }
}
