package dev.rescind.benchmarks;

import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The auth-service beside Keycloak and Spring Authorization Server, each of which has a PostgreSQL of its own. */
final class BesidePeers {
    private static final double NONE = Results.NO_TARGET;
    private static final int STARTS = 3;

    private final Results results;
    private final OAuthServer ours;
    private final OAuthServer keycloak;
    private final OAuthServer spring;

    private BesidePeers(Results results, OAuthServer ours, OAuthServer keycloak, OAuthServer spring) {
        this.results = results;
        this.ours = ours;
        this.keycloak = keycloak;
        this.spring = spring;
    }

    static void run(Results results) throws Exception {
        // Keycloak's default cost of Argon2id.
        try (Stack stack = Accounts.asShipped()
                        .authEnvironment("rescind.password.memory-kib", "7168")
                        .authEnvironment("rescind.password.iterations", "5")
                        .start();
                Workspace workspace = Workspace.temporary("bench");
                Postgres first = Postgres.start(workspace, "keycloak-database");
                Postgres second = Postgres.start(workspace, "spring-database");
                Service spring = OAuthServers.launchSpring(workspace, second);
                Keycloak keycloak = Keycloak.launchOnPostgres(workspace, first.jdbcUrl(), Map.of())) {
            BesidePeers bench = new BesidePeers(
                    results,
                    OAuthServers.rescind(stack),
                    OAuthServers.keycloak(keycloak, first),
                    OAuthServers.spring(spring, second));
            bench.compareStarts();
            bench.compareRequests(stack);
            Disk.noteSyncTime(results, workspace);
            bench.compare(
                    1 / 3.0,
                    "Resident memory after that load, MB",
                    bench.each(
                            server -> Samples.of(Processes.of(server.process()).residentMegabytes())));
            bench.compare(
                    NONE,
                    "Memory with its servers after that load, MB",
                    bench.each(server -> Samples.of(server.processes().totalMegabytes())));
        }
    }

    private void compareRequests(Stack stack) throws Exception {
        String client = OAuthServer.CLIENT;
        race(
                4,
                "Client credentials, RS256",
                ours.clientCredentials(client, "RS256"),
                keycloak.clientCredentials(client, "RS256"),
                spring.clientCredentials(client, "RS256"));
        race(4, "Refresh", ours.refresh(), keycloak.refresh(), spring.refresh());
        race(5, "Introspection", ours.introspection(), keycloak.introspection(), spring.introspection());
        race(1, "Password login", ours.passwordLogin(), keycloak.passwordLogin());
        Accounts.asAdmin(stack, "/admin/signing-keys")
                .json(Map.of("algorithm", "ES256"))
                .send()
                .expect(201);
        race(
                8,
                "Client credentials, ES256",
                ours.clientCredentials(client, "ES256"),
                keycloak.clientCredentials(OAuthServer.EC_CLIENT, "ES256"),
                spring.clientCredentials(OAuthServer.EC_CLIENT, "ES256"));
    }

    /** The target is for Keycloak, which comes second. */
    private void race(double target, String what, Contestant... contestants) throws Exception {
        List<Contestant.Score> scores = Contestant.race(contestants);
        for (int peer = 1; peer < scores.size(); peer++) {
            results.atLeast(peer == 1 ? target : NONE, what, scores.get(0), scores.get(peer));
        }
    }

    /** On data that is already there, and after one start that does not count, so that no first migration does. */
    private void compareStarts() throws Exception {
        List<OAuthServer> servers = List.of(ours, keycloak, spring);
        List<Samples> alone = each(server -> new Samples());
        List<Samples> withServers = each(server -> new Samples());
        servers.forEach(server -> server.process().stop());
        start(ours, new Samples(), new Samples());
        List<Samples> seconds = Samples.byTurns(
                STARTS,
                IntStream.range(0, servers.size())
                        .<Samples.Round>mapToObj(
                                index -> () -> start(servers.get(index), alone.get(index), withServers.get(index)))
                        .toArray(Samples.Round[]::new));
        compare(0.25, "Start until ready, s", seconds);
        compare(1 / 3.0, "Resident memory when ready, MB", alone);
        compare(NONE, "Memory with its servers when ready, MB", withServers);
        servers.forEach(server -> server.process().relaunch());
        servers.forEach(server -> server.process().awaitReady());
    }

    private static double start(OAuthServer server, Samples alone, Samples withServers) {
        long start = System.nanoTime();
        server.process().restart();
        double seconds = (System.nanoTime() - start) / 1e9;
        alone.values().add(Processes.of(server.process()).residentMegabytes());
        withServers.values().add(server.processes().totalMegabytes());
        server.process().stop();
        return seconds;
    }

    private List<Samples> each(Function<OAuthServer, Samples> figure) {
        return Stream.of(ours, keycloak, spring).map(figure).toList();
    }

    private void compare(double target, String what, List<Samples> figures) {
        results.atMost(target, what, keycloak.name(), figures.get(0), figures.get(1));
        results.atMost(NONE, what, spring.name(), figures.get(0), figures.get(2));
    }
}
