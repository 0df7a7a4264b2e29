package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Wait;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Message;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.SecondLane;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import dev.rescind.system.Topic;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.issuers.OtherIssuer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the install, Quarkus and Spring Boot pages from a clone of the last commit, outside the checkout. */
@SecondLane
@OnlyInLongRun
class InstallTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin/java").toString();
    private static final String TOPIC_PREFIX = "installed";

    @TempDir
    static Path home;

    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
    private static Kafka kafka;
    private static String issuer;
    private static Http auth;
    private static Http gateway;
    private static Http shop;
    private static ChildProcess shopProcess;
    private static String admin;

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
            Tools.run(home, "tar", "xzf", clone.resolve(module + "/target/" + module + "-0.2.0-dist.tar.gz"));
        }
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

    private static String maven(Path folder, String page) throws IOException {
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
        ChildProcess gatewayProcess = launch(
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

    private static ChildProcess launch(String name, int port, Map<String, String> settings, String... command) {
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

    private static String url(int port) {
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

    @Test
    void librariesComeWithSourcesAndJavadoc() {
        for (String library : List.of(
                "common", "revocation-core", "revocation-consumer", "revocation-test", "rescind-spring-boot-starter")) {
            for (String kind : List.of("", "-sources", "-javadoc")) {
                assertThat(home.resolve("repository/dev/rescind/%s/0.2.0/%1$s-0.2.0%s.jar".formatted(library, kind)))
                        .isNotEmptyFile();
            }
        }
    }

    @Test
    void devModeStartsRescindAndAnswersTheFirstRequestAfterEachReload() throws IOException {
        Path project = Files.createDirectory(home.resolve("shop-in-dev"));
        Manual.copyFiles("start/quarkus.md", project);
        DevMode dev = DevMode.start(project, home.resolve("repository"), Workspace.at(home.resolve("run")));
        try (ChildProcess maven = dev.process()) {
            String token = dev.token();
            String user = Tokens.claims(token).path("sub").asText();
            Http.Request parcels =
                    dev.application().get("/parcels").bearer(token).timeout(Duration.ofMinutes(1));
            assertThat(parcels.send().expect(200).body()).isEqualTo("Parcels of " + user);
            dev.application()
                    .post("/parcels")
                    .bearer(token)
                    .body("text/plain", "tea")
                    .send()
                    .expect(204);
            maven.awaitThat(
                    "shipping", Duration.ofSeconds(30), () -> maven.log().contains("Shipping a parcel for " + user));

            Path source = project.resolve("src/main/java/org/example/Parcels.java");
            Files.writeString(source, Files.readString(source).replace("Parcels of", "Boxes of"));
            // Quarkus looks for changes at most every two seconds, and no answer on the way may be a 503.
            assertThat(Wait.until(
                            Duration.ofMinutes(1),
                            () -> parcels.send().expect(200).body().startsWith("Boxes")))
                    .isTrue();

            dev.auth().post("/logout").bearer(token).send().expect(200);
            assertThat(Wait.until(Duration.ofSeconds(10), () -> parcels.send().status() == 401))
                    .isTrue();
            assertThat(maven.log())
                    .doesNotContain(Files.readString(dev.login()).replaceAll(".*\"password\":\"|\".*", ""));
        }
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThatThrownBy(dev::token).isInstanceOf(SandboxException.class));
    }

    @Test
    void newServiceAndGatewayRefuseARevokedToken() {
        Account account = Account.signUp(auth);
        String token = account.logIn().accessToken();
        assertThat(shop.get("/parcels").bearer(token).send().expect(200).body()).contains(account.id());
        gateway.get("/check").bearer(token).send().expect(200);

        auth.post("/logout/everywhere").bearer(token).send().expect(200);

        for (Http.Request request : List.of(
                shop.get("/parcels").bearer(token), gateway.get("/check").bearer(token))) {
            assertThat(Wait.until(
                            Duration.ofSeconds(10), () -> request.send().body().contains("token_revoked")))
                    .isTrue();
        }
    }

    @Test
    void springProjectRefusesWhatAnotherIssuerHasRevokedAndNamesAnIssuerThatItDoesNotTrust() throws IOException {
        Path project = Files.createDirectory(home.resolve("reports"));
        Manual.copyFiles("start/spring-boot.md", project);
        assertThat(maven(project, "start/spring-boot.md")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
        int port = Ports.free();
        Map<String, String> settings = Map.of(
                "RESCIND_ISSUER",
                issuer,
                "RESCIND_TOPIC_PREFIX",
                TOPIC_PREFIX,
                "RESCIND_TRUSTED_ISSUERS",
                "corp",
                "SPRING_KAFKA_BOOTSTRAP_SERVERS",
                kafka.bootstrapServers(),
                "SERVER_ADDRESS",
                Ports.HOST,
                "SERVER_PORT",
                Integer.toString(port),
                "JAVA_TOOL_OPTIONS",
                Tools.SHORT_LIVED_JVM);
        Function<String, Response> reports =
                token -> new Http(url(port)).get("/reports").bearer(token).send();

        try (OtherIssuer corp = new OtherIssuer(auth, () -> admin, "corp").register(Map.of());
                ChildProcess service = ChildProcess.launch(
                        "reports",
                        Workspace.at(home.resolve("run")),
                        List.of(
                                JAVA,
                                "-jar",
                                project.resolve("target/reports-1.jar").toString()),
                        settings,
                        started -> started.log().contains("Started Reports")
                                && reports.apply(corp.token()).status() != 503)) {
            service.awaitReady();
            String token = corp.token("sub", "ada");
            assertThat(reports.apply(token).expect(200).body()).isEqualTo("ada");

            corp.asAdmin("POST", "/issuers/corp/revocations", Map.of("user", "ada"))
                    .expect(200);

            await().atMost(Duration.ofSeconds(30))
                    .until(() -> reports.apply(token).status() == 401);
            assertThat(reports.apply(token).text("code")).isEqualTo("token_revoked");
            reports.apply(corp.token()).expect(200);
            assertThat(reports.apply(corp.token("iss", "https://stranger.example"))
                            .text("code"))
                    .isEqualTo("token_wrong_issuer");
            assertThat(service.log()).contains("A token names the issuer https://stranger.example", corp.url());
        }
    }

    @Test
    void newServiceRunsAMessageAsItsSenderAndDeniesABareOne() {
        Account account = Account.signUp(auth);
        new Topic(kafka, "parcels").write(new Message("bare", "gold", Map.of()));

        shop.post("/parcels")
                .bearer(account.logIn().accessToken())
                .body("text/plain", "tea")
                .send()
                .expect(204);

        shopProcess.awaitThat(
                "shipping",
                Duration.ofSeconds(30),
                () -> shopProcess.log().contains("Shipping a parcel for " + account.id()));
        assertThat(new Topic(kafka, "parcels.denied")
                        .awaitOne(message -> message.key().equals("bare"))
                        .header("rescind-denied"))
                .isEqualTo("missing");
    }

    @Test
    void applicationsOwnSamlMappingFormFieldsAndOpenPathsApply() {
        Idp idp = Idp.in(home);
        auth.post("/admin/identity-providers")
                .bearer(admin)
                .json(Map.of(
                        "id",
                        idp.id(),
                        "type",
                        "saml",
                        "issuer",
                        idp.issuer(),
                        "audience",
                        Idp.AUDIENCE,
                        "certificate",
                        idp.identity().pem()))
                .send()
                .expect(201);
        String assertion = Idp.base64(idp.sign(idp.draft("someone", "https://shop.example/departments")));

        assertThat(shop.post("/departments")
                        .form(Map.of("SAMLToken", assertion, "note", "a & b"))
                        .send()
                        .expect(200)
                        .body())
                .isEqualTo("SOMEONE: a & b");
        shop.get("/parcels").header("Authorization", "SAML " + assertion).send().expect(403);
        assertThat(shop.get("/departments/docs").send().expect(200).body()).isEqualTo("guest");
        shop.post("/departments").form(Map.of("note", "x")).send().expect(401);
    }
}
