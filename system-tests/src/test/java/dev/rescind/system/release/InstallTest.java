package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Wait;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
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
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Uses each artifact that the install page lists, as the manual says. */
@SecondLane
@OnlyInLongRun
class InstallTest extends Installation {
    private static final String COPY_DEPENDENCIES =
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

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

    @Test
    void plainJavaProgramRefusesARevokedToken() throws IOException {
        Path project = Files.createDirectory(home.resolve("plain"));
        String dependency =
                Manual.page("start/plain-java.md").replaceFirst("(?s).*?(<dependency>.*?</dependency>).*", "$1");
        Files.writeString(project.resolve("pom.xml"), """
                <project><modelVersion>4.0.0</modelVersion><groupId>org.example</groupId><artifactId>plain</artifactId>
                <version>1</version><dependencies>%s</dependencies></project>""".formatted(dependency));
        Tools.run(project, "mvn", "-B", "-ntp", "-Dmaven.repo.local=" + home.resolve("repository"), COPY_DEPENDENCIES);
        String example = Files.readString(
                Tools.checkout().resolve("examples/jdk-server/src/main/java/dev/rescind/examples/jdk/Server.java"));
        Path source = Files.writeString(
                project.resolve("Server.java"),
                example.replace(
                        ".start();\n        Runtime", ".topicPrefix(\"" + TOPIC_PREFIX + "\").start();\n Runtime"));
        int port = Ports.free();
        Login login = Account.signUp(auth).logIn();
        Http.Request hello = new Http(url(port)).get("/hello").bearer(login.accessToken());
        try (ChildProcess program = ChildProcess.launch(
                "plain",
                Workspace.at(home.resolve("run")),
                List.of(
                        JAVA,
                        "-cp",
                        project.resolve("target/dependency/*").toString(),
                        source.toString(),
                        issuer,
                        kafka.bootstrapServers(),
                        "" + port),
                Map.of(),
                started -> true)) {
            await().atMost(Duration.ofMinutes(1))
                    .ignoreException(SandboxException.class)
                    .failFast(() -> !program.isAlive())
                    .until(() -> hello.send().status() == 200);
            auth.post("/logout").bearer(login.accessToken()).send().expect(200);
            await().atMost(Duration.ofSeconds(30)).until(() -> hello.send().body(), "token_revoked"::equals);
        }
    }

    /** A second Keycloak would take minutes, and show nothing more. */
    @Test
    void listenerHasTheSameFilesAsTheOneThatKeycloakTestRuns() throws IOException {
        assertThat(checksums(home.resolve("rescind-keycloak.jar")))
                .containsKey("META-INF/services/org.keycloak.events.EventListenerProviderFactory")
                .isEqualTo(checksums(Tools.checkout().resolve(LISTENER)));
    }

    private static Map<String, Long> checksums(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.getName().startsWith("META-INF/maven/"))
                    .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc));
        }
    }

    @Test
    void secondStartMakesAClassDataArchiveAndUsesIt() throws IOException {
        gatewayProcess.restart();
        assertThat(Files.readString(Path.of("/proc/" + gatewayProcess.pid() + "/maps")))
                .contains("/class-data/");
        assertThat(gatewayProcess.log()).contains("Making a class-data archive");
    }

    /** As the Dockerfile does. */
    @Test
    void archiveIsPreparedWithNeitherKafkaNorRedis() throws IOException {
        Path folder = Files.createDirectory(home.resolve("image"));
        Tools.run(folder, "tar", "xzf", home.resolve("auth-service.tar.gz"), "--strip-components=1");
        assertThat(Tools.run(folder, folder.resolve("bin/prepare"), Ports.free()))
                .contains("is ready");
        String option = Tools.run(folder, folder.resolve("bin/class-data")).strip();
        // With this option, the JVM fails if it cannot use the archive.
        Tools.run(folder, JAVA, "-Xshare:on", option, "-cp", "quarkus-run.jar", "-version");
    }

    @Test
    void gatewayComesWithTheFilesForItsProxies() {
        for (String file : List.of("nginx.conf", "traefik.yml", "Caddyfile")) {
            assertThat(home.resolve("rescind-gateway-0.2.0/" + file))
                    .hasSameBinaryContentAs(Tools.checkout().resolve("gateway/" + file));
        }
    }
}
