package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Installs a clone of the last commit outside the checkout, as the manual says, and runs its archives and a new service. */
abstract class Installation {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin/java").toString();
    static final String LISTENER = "integrations/keycloak/target/rescind-keycloak.jar";
    static final String TOPIC_PREFIX = "installed";

    @TempDir
    static Path home;

    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
    static Kafka kafka;
    static String issuer;
    static Http auth;
    static Http gateway;
    static Http shop;
    static ChildProcess shopProcess;
    static String admin;
    static ChildProcess gatewayProcess;

    @BeforeAll
    static void followTheManual() throws Exception {
        Tools.requireFullProfile("The installation test");
        Path clone = home.resolve("rescind");
        Tools.run(
                home,
                Tools.require("git"),
                "clone",
                "--quiet",
                "--depth=1",
                Tools.checkout().toUri(),
                clone);
        shareDownloads();
        maven(clone, "start/install.md");
        for (String module : List.of("auth-service", "gateway")) {
            Path archive = clone.resolve(module + "/target/" + module + "-0.2.0-dist.tar.gz");
            Tools.run(home, "tar", "xzf", Files.copy(archive, home.resolve(module + ".tar.gz")));
        }
        Files.copy(clone.resolve(LISTENER), home.resolve("rescind-keycloak.jar"));
        Tools.run(home, "rm", "-rf", clone);
        Path project = Files.createDirectory(home.resolve("shop"));
        Manual.copyFiles("start/quarkus.md", project);
        Files.copy(
                Tools.checkout().resolve("system-tests/src/test/resources/Departments.java.txt"),
                project.resolve("src/main/java/org/example/Departments.java"));
        assertThat(maven(project, "start/quarkus.md")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
        start(project);
    }

    /** Links to the user's repository for all but Rescind itself, which must come from the clone and stay in here. */
    private static void shareDownloads() throws IOException {
        Path usual = Path.of(System.getProperty("localRepository"));
        linkAllBut("dev", usual, home.resolve("repository"));
        linkAllBut("rescind", usual.resolve("dev"), home.resolve("repository/dev"));
    }

    private static void linkAllBut(String name, Path source, Path target) throws IOException {
        Files.createDirectory(target);
        for (String entry : Objects.requireNonNullElse(source.toFile().list(), new String[0])) {
            if (!entry.equals(name)) {
                Files.createSymbolicLink(target.resolve(entry), source.resolve(entry));
            }
        }
    }

    static String maven(Path folder, String page) throws IOException {
        return Tools.run(
                folder,
                Stream.of(
                                List.of("env", "JAVA_TOOL_OPTIONS=" + Tools.SHORT_LIVED_JVM),
                                Manual.mavenCommand(page),
                                List.of("-B", "-ntp", "-Dmaven.repo.local=" + home.resolve("repository")))
                        .flatMap(List::stream)
                        .toArray());
    }

    private static void start(Path project) throws Exception {
        kafka = Kafka.start();
        RUNNING.push(kafka);
        Redis redis = Redis.startProcess();
        RUNNING.push(redis);
        int authPort = Ports.free();
        issuer = url(authPort);
        Credentials first = Credentials.random("admin");
        Map<String, String> settings = new HashMap<>(Map.of(
                "RESCIND_ISSUER",
                issuer,
                "KAFKA_BOOTSTRAP_SERVERS",
                kafka.bootstrapServers(),
                "RESCIND_TOPIC_PREFIX",
                TOPIC_PREFIX));

        Path authHome = home.resolve("rescind-auth-service-0.2.0");
        Files.writeString(
                Files.createDirectories(authHome.resolve("config")).resolve("application.properties"),
                String.join(
                        "\n",
                        "quarkus.redis.hosts=redis://" + redis.primary().address(),
                        "rescind.master-key=" + UUID.randomUUID(),
                        "rescind.admin.email=" + first.email(),
                        "rescind.admin.password=" + first.password(),
                        "rescind.signup.enabled=true"));
        launch("auth", authPort, settings, authHome.resolve("bin/run").toString())
                .awaitReady();
        auth = new Http(issuer);
        admin = auth.post("/login").json(first).send().text("access_token");

        int gatewayPort = Ports.free();

        gatewayProcess = launch(
                "gateway",
                gatewayPort,
                settings,
                home.resolve("rescind-gateway-0.2.0/bin/run").toString());
        gateway = new Http(url(gatewayPort));

        NewTopics.create(kafka.bootstrapServers(), "parcels");
        auth.post("/admin/clients")
                .bearer(admin)
                .json(Map.of(
                        "id",
                        "shop",
                        "produces",
                        List.of("parcels"),
                        "grants",
                        List.of(
                                "client_credentials",
                                "urn:ietf:params:oauth:grant-type:token-exchange",
                                "urn:rescind:grant-type:saml2-presented")))
                .send()
                .expect(201);
        settings.putAll(Map.of(
                "RESCIND_CLIENT_KEY",
                auth.post("/admin/clients/shop/keys").bearer(admin).send().text("key"),
                "RESCIND_SAML_ENABLED",
                "true",
                "RESCIND_SAML_REQUIRE_TLS",
                "false",
                "RESCIND_SAML_RECIPIENTS",
                "https://shop.example",
                "RESCIND_SAML_OPEN_PATHS",
                "/departments/docs*"));
        int shopPort = Ports.free();
        shopProcess = launch(
                "shop",
                shopPort,
                settings,
                JAVA,
                "-jar",
                project.resolve("target/quarkus-app/quarkus-run.jar").toString());
        shop = new Http(url(shopPort));
        gatewayProcess.awaitReady();
        shopProcess.awaitReady();
    }

    static ChildProcess launch(String name, int port, Map<String, String> settings, String... command) {
        Map<String, String> variables = new HashMap<>(settings);
        variables.putAll(Map.of(
                "QUARKUS_HTTP_HOST",
                Ports.HOST,
                "QUARKUS_HTTP_PORT",
                "" + port,
                "JAVA_TOOL_OPTIONS",
                Tools.SHORT_LIVED_JVM));
        ChildProcess process = ChildProcess.launch(
                name,
                Workspace.at(home.resolve("run")),
                List.of(command),
                variables,
                started -> started.log().contains("Listening on")
                        && new Http(url(port)).get("/q/health/ready").send().status() == 200);
        RUNNING.push(process);
        return process;
    }

    static String url(int port) {
        return "http://" + Ports.HOST + ":" + port;
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable running : RUNNING) {
            running.close();
        }
        // JUnit would warn of each link in it.
        Tools.run(home, "rm", "-rf", "repository");
    }
}
