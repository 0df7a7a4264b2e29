package dev.rescind.benchmarks;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.Registration;
import dev.rescind.sandbox.keycloak.Site;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.User;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Services that take Keycloak's tokens: verified by Rescind, by their own verifier with and without Rescind's check, and by asking Keycloak. */
final class KeycloakTokens {
    private static final String REALM = "shop";
    private static final String API = "api";
    private static final String SECRET = UUID.randomUUID().toString();
    private static final int CONNECTIONS = 32;
    private static final int TOKENS = 500;
    private static final String SPRING = "benchmarks/spring-service";
    private static final String SPRINGS_LIST =
            "integrations/spring-boot/src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private final Results results;
    private final Workspace workspace;
    private final Realm realm;
    private final Processes keycloak;
    private final Map<String, String> rescind;
    private final List<User> users;

    private KeycloakTokens(Results results, Stack stack, Workspace workspace, Realm realm, Processes keycloak) {
        this.results = results;
        this.workspace = workspace;
        this.realm = realm;
        this.keycloak = keycloak;
        this.users = Stream.generate(realm::addUser).limit(50).toList();
        String kafka = stack.kafka().bootstrapServers();
        this.rescind = Map.of(
                "RESCIND_ISSUER",
                stack.issuer(),
                "RESCIND_TRUSTED_ISSUERS",
                REALM,
                "KAFKA_BOOTSTRAP_SERVERS",
                kafka,
                "SPRING_KAFKA_BOOTSTRAP_SERVERS",
                kafka);
    }

    static void run(Results results) throws Exception {
        try (Stack stack = Accounts.cheaplyHashed().start();
                Workspace workspace = Workspace.temporary("bench");
                Postgres database = Postgres.start(workspace, "database");
                Registration registration = new Registration(stack);
                Keycloak keycloak =
                        Keycloak.launchOnPostgres(workspace, database.jdbcUrl(), listenerOptions(registration))) {
            Realm realm = Realm.create(keycloak, REALM);
            realm.add("/clients", Map.of("clientId", API, "secret", SECRET));
            String mappers = realm.addClient(KeycloakLogouts.CLIENT) + "/protocol-mappers/models";
            realm.add(mappers, OAuthServers.audienceMapper(API));
            realm.add(
                    mappers,
                    Map.of(
                            "name",
                            "role",
                            "protocol",
                            "openid-connect",
                            "protocolMapper",
                            "oidc-hardcoded-role-mapper",
                            "config",
                            Map.of("role", "user")));
            registration.addIssuer(REALM, realm.issuer());
            KeycloakTokens bench = new KeycloakTokens(
                    results, stack, workspace, realm, Processes.of(keycloak.process(), database.process()));
            bench.inSpring();
            try (Service quarkus = bench.inQuarkus()) {
                new KeycloakLogouts(realm, bench.users, quarkus)
                        .measure(
                                results,
                                Processes.of(keycloak.process(), stack.auth().process(), quarkus.process()));
            }
            Disk.noteSyncTime(results, workspace);
        }
    }

    private static Map<String, String> listenerOptions(Registration registration) {
        Map<String, String> options = new HashMap<>(registration.addClient(List.of(REALM)));
        options.put(Site.OPTION + "realms", REALM);
        return options;
    }

    /** One application, in which the starter is switched off for two of the sides. */
    private void inSpring() throws Exception {
        String prefix = "SPRING_SECURITY_OAUTH2_RESOURCESERVER_";
        Map<String, String> verifying = Map.of(prefix + "JWT_ISSUERURI", realm.issuer());
        Map<String, String> without = Map.of(
                "SPRING_AUTOCONFIGURE_EXCLUDE",
                String.join(",", Files.readAllLines(Path.of(System.getProperty("rescind.checkout"), SPRINGS_LIST))));
        Map<String, String> asking = Map.of(
                prefix + "OPAQUETOKEN_INTROSPECTIONURI",
                realm.issuer() + "/protocol/openid-connect/token/introspect",
                prefix + "OPAQUETOKEN_CLIENTID",
                API,
                prefix + "OPAQUETOKEN_CLIENTSECRET",
                SECRET,
                // The JDK would keep only five connections open.
                "JAVA_TOOL_OPTIONS",
                "-Dhttp.maxConnections=" + CONNECTIONS);
        try (Service ours = launch(SPRING, "spring-ours", Map.of(), rescind);
                Service checked = launch(SPRING, "spring-checked", verifying, rescind);
                Service plain = launch(SPRING, "spring-plain", verifying, without);
                Service introspecting = launch(SPRING, "spring-introspecting", asking, without)) {
            compare("Spring", ours, checked, plain, introspecting);
        }
    }

    /** Returns the service with Rescind, still running. */
    private Service inQuarkus() throws Exception {
        Map<String, String> verifying = Map.of("QUARKUS_OIDC_AUTH_SERVER_URL", realm.issuer());
        Map<String, String> asking = Map.of(
                "QUARKUS_OIDC_TOKEN_REQUIRE_JWT_INTROSPECTION_ONLY",
                "true",
                "QUARKUS_OIDC_MAX_POOL_SIZE",
                Integer.toString(CONNECTIONS),
                "QUARKUS_OIDC_CLIENT_ID",
                API,
                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                SECRET);
        Service checked = launch("benchmarks/oidc-with-rescind", "quarkus-checked", verifying, rescind);
        try (Service ours = launch("benchmarks/with-rescind", "quarkus-ours", Map.of(), rescind);
                Service plain = launch("benchmarks/oidc-alone", "quarkus-plain", verifying, Map.of());
                Service introspecting = launch("benchmarks/oidc-alone", "quarkus-introspecting", verifying, asking)) {
            compare("Quarkus", ours, checked, plain, introspecting);
        }
        return checked;
    }

    private void compare(String framework, Service ours, Service checked, Service plain, Service introspecting)
            throws Exception {
        List<byte[]> requests = IntStream.range(0, TOKENS)
                .mapToObj(number -> users.get(number % users.size()).logIn(KeycloakLogouts.CLIENT, "openid"))
                .map(tokens -> Connection.request("GET /protected", "Bearer " + tokens.access(), ""))
                .toList();
        Stream.of(ours, checked, plain, introspecting).forEach(Service::awaitReady);
        requireWhoRefuses(List.of(ours, checked, introspecting), plain);
        List<ChildProcess> asked = new ArrayList<>(keycloak.roots());
        asked.add(introspecting.process());
        BiFunction<String, Service, Contestant> alone = (name, service) -> new Contestant(
                name, Load.cycling(service.port(), CONNECTIONS, requests), Processes.of(service.process()));
        List<Contestant.Score> scores = Contestant.race(
                alone.apply("Rescind verifies", ours),
                alone.apply("own verifier and Rescind", checked),
                alone.apply("the service without Rescind", plain),
                new Contestant(
                        "introspection at Keycloak",
                        Load.cycling(introspecting.port(), CONNECTIONS, requests),
                        new Processes(asked)));
        for (Contestant.Score score : scores.subList(0, 2)) {
            String what = "Keycloak's token in " + framework + ", " + score.name();
            results.atLeast(0.95, what, score, scores.get(2));
            results.atLeast(10, what, score, scores.get(3));
        }
    }

    /** Shows that each side does what its name says. */
    private void requireWhoRefuses(List<Service> refusing, Service plain) {
        Tokens tokens = users.get(0).logIn(KeycloakLogouts.CLIENT, "openid");
        Function<Service, Response> ask = service ->
                service.http().get("/protected").bearer(tokens.access()).send();
        ObjIntConsumer<Service> await = (service, status) -> {
            Wait.until(Duration.ofSeconds(20), () -> ask.apply(service).status() == status);
            ask.apply(service).expect(status);
        };
        refusing.forEach(service -> await.accept(service, 200));
        realm.logOut(tokens);
        refusing.forEach(service -> await.accept(service, 401));
        ask.apply(plain).expect(200);
    }

    private Service launch(String module, String name, Map<String, String> some, Map<String, String> more) {
        Map<String, String> variables = new HashMap<>(some);
        variables.putAll(more);
        return Service.launch(module, name, workspace, Ports.free(), Jvm.FULL_SPEED, variables);
    }
}
