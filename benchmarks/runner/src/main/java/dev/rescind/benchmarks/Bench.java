package dev.rescind.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code ./rescind bench} runs. */
public final class Bench {
    @FunctionalInterface
    private interface Part {
        void run(Results results) throws Exception;
    }

    private Bench() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("view", MicroRuns::view);
        parts.put("messages", MicroRuns::messages);
        parts.put("routes", RouteThroughput::run);
        parts.put("latency", LogoutLatency::run);
        parts.put("catch-up", CatchUp::run);
        parts.put("snapshot", SnapshotStart::run);
        parts.put("feed", LogoutLatency::overHttp);
        parts.put("followers", ManyFollowers::run);
        parts.put("sessions", StoredSessions::run);
        parts.put("keycloak", BesidePeers::run);
        parts.put("keycloak-tokens", KeycloakTokens::run);
        List<String> names = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(names)) {
            System.err.println("rescind: the benchmarks are " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        Report report = new Report(
                Path.of(System.getProperty("rescind.checkout"), "benchmarks/runner/target"),
                List.copyOf(parts.keySet()));
        try {
            for (String name : names) {
                System.out.println("\n" + name);
                Results results = new Results();
                requireNonNull(parts.get(name)).run(results);
                Processor.noteSpeed(results);
                report.add(name, results.run());
            }
        } catch (Exception e) {
            e.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }
}
