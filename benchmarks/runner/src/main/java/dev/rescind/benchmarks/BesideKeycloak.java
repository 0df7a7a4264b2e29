package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.common.shared.Json;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The auth-service and Keycloak, both with RS256, refresh rotation and Keycloak's default cost of Argon2id. */
final class BesideKeycloak {
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final int ROUNDS = 5;

    private BesideKeycloak() {}

    static void run(Results results) throws Exception {
        try (Stack stack = Accounts.asShipped()
                        .authEnvironment("rescind.password.memory-kib", "7168")
                        .authEnvironment("rescind.password.iterations", "5")
                        .start();
                Workspace workspace = Workspace.temporary("bench");
                Keycloak keycloak = Keycloak.launch(workspace, "-Xmx512m")) {
            OAuthServer theirs = setUp(keycloak);
            OAuthServer ours = setUp(stack);
            compare(results, 4, "Client credentials", ours.clientCredentials(), theirs.clientCredentials(), 60);
            compare(results, 2.5, "Refresh", ours.refresh(), theirs.refresh(), 30);
            compare(results, 4, "Introspection", ours.introspection(), theirs.introspection(), 40);
            compare(results, 1, "Password login", ours.passwordLogin(), theirs.passwordLogin(), 10);
            ChildProcess auth = stack.auth().process();
            results.atMost(
                    1 / 3.0,
                    "Resident memory after that load, MB",
                    "Keycloak",
                    new Samples(List.of(resident(auth))),
                    new Samples(List.of(resident(keycloak.process()))));
            Samples ourMemory = new Samples();
            Samples theirMemory = new Samples();
            keycloak.process().stop();
            List<Samples> starts =
                    Samples.byTurns(3, () -> start(auth, ourMemory), () -> start(keycloak.process(), theirMemory));
            results.atMost(1 / 3.0, "Start until ready, s", "Keycloak", starts.get(0), starts.get(1));
            results.atMost(1 / 3.0, "Resident memory when ready, MB", "Keycloak", ourMemory, theirMemory);
        }
    }

    private static void compare(Results results, double target, String what, Load ours, Load theirs, int warmingSeconds)
            throws Exception {
        theirs.perSecond(warmingSeconds);
        ours.perSecond(warmingSeconds);
        List<Samples> rates = Samples.byTurns(ROUNDS, () -> ours.perSecond(2), () -> theirs.perSecond(2));
        results.atLeast(target, what + ", requests/s", "Keycloak", rates.get(0), rates.get(1));
    }

    /** On data that is already there, so that no first migration counts. */
    private static double start(ChildProcess process, Samples memory) throws IOException {
        process.stop();
        long start = System.nanoTime();
        process.restart();
        double seconds = (System.nanoTime() - start) / 1e9;
        memory.values().add(resident(process));
        process.stop();
        return seconds;
    }

    private static double resident(ChildProcess process) throws IOException {
        // Keycloak's script stays behind as the parent of its JVM.
        ProcessHandle started = ProcessHandle.of(process.pid()).orElseThrow();
        ProcessHandle jvm = Stream.concat(Stream.of(started), started.descendants())
                .filter(found -> found.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElseThrow();
        Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(jvm.pid())).start();
        return Long.parseLong(new String(ps.getInputStream().readAllBytes(), US_ASCII).strip()) * 1024 / 1e6;
    }

    private static OAuthServer setUp(Stack stack) {
        Http auth = stack.auth().http();
        String admin = auth.post("/login").json(stack.admin()).send().text("access_token");
        auth.post("/admin/clients")
                .bearer(admin)
                .json(Map.of(
                        "id",
                        OAuthServer.CLIENT,
                        "first_party",
                        true,
                        "grants",
                        List.of("client_credentials", "password", "refresh_token")))
                .send()
                .expect(201);
        IntStream.range(0, OAuthServer.CONNECTIONS)
                .forEach(number -> auth.post("/signup")
                        .json(new Credentials(OAuthServer.user(number), PASSWORD))
                        .send()
                        .expect(201));
        return new OAuthServer(
                stack.auth().port(),
                "/oauth/token",
                "/oauth/introspect",
                auth.post("/admin/clients/" + OAuthServer.CLIENT + "/keys")
                        .bearer(admin)
                        .send()
                        .text("key"),
                PASSWORD);
    }

    private static OAuthServer setUp(Keycloak keycloak) {
        String secret = UUID.randomUUID().toString();
        Map<String, Object> audience = Map.of(
                "name",
                "audience",
                "protocol",
                "openid-connect",
                "protocolMapper",
                "oidc-audience-mapper",
                "config",
                Map.of(
                        "included.client.audience",
                        OAuthServer.CLIENT,
                        "access.token.claim",
                        "true",
                        "introspection.token.claim",
                        "true"));
        URI realm = URI.create(keycloak.createRealm(
                "bench",
                Json.write(Map.of(
                        "realm",
                        "bench",
                        "enabled",
                        true,
                        "revokeRefreshToken",
                        true,
                        "accessTokenLifespan",
                        600,
                        "clients",
                        List.of(Map.of(
                                "clientId",
                                OAuthServer.CLIENT,
                                "secret",
                                secret,
                                "serviceAccountsEnabled",
                                true,
                                "directAccessGrantsEnabled",
                                true,
                                "protocolMappers",
                                List.of(audience))),
                        "users",
                        IntStream.range(0, OAuthServer.CONNECTIONS)
                                .mapToObj(OAuthServer::user)
                                .map(name -> Map.of(
                                        "username",
                                        name,
                                        "email",
                                        name,
                                        "firstName",
                                        "Test",
                                        "lastName",
                                        "Account",
                                        "enabled",
                                        true,
                                        "credentials",
                                        List.of(Map.of("type", "password", "value", PASSWORD))))
                                .toList()))));
        String token = realm.getPath() + "/protocol/openid-connect/token";
        return new OAuthServer(realm.getPort(), token, token + "/introspect", secret, PASSWORD);
    }
}
