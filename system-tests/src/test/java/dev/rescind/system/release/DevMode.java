package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code mvn quarkus:dev} on a project, with no setting but its port. */
record DevMode(ChildProcess process, Http application, Http auth, Path login) {
    private static final Pattern INSTRUCTION = Pattern.compile("curl -s (\\S+)/login -d @'([^']+)'");

    static DevMode start(Path project, Path repository, Workspace workspace) {
        int port = Ports.free();
        ChildProcess process = ChildProcess.launch(
                "dev-mode",
                workspace,
                List.of(
                        "/bin/sh",
                        Tools.checkout()
                                .resolve("system-tests/target/programs/apache-maven-3.9.11/bin/mvn")
                                .toString(),
                        "-B",
                        "-ntp",
                        "-f",
                        project.toString(),
                        "-Dmaven.repo.local=" + repository,
                        "-Ddebug=false",
                        "-Dquarkus.analytics.disabled=true",
                        "-Dquarkus.console.enabled=false",
                        "-Dquarkus.http.port=" + port,
                        // So that the outcome is the same on a machine that has Docker.
                        "-Dquarkus.kafka.devservices.enabled=false",
                        "quarkus:dev"),
                Map.of("JAVA_TOOL_OPTIONS", Tools.SHORT_LIVED_JVM),
                started -> true);
        try {
            process.awaitThat(
                    "started",
                    Duration.ofMinutes(5),
                    () -> process.log().matches("(?s).*(Installed features|Failed to start).*"));
            Matcher printed = INSTRUCTION.matcher(process.log());
            assertThat(printed.find()).as(process.log()).isTrue();
            return new DevMode(
                    process,
                    new Http("http://" + Ports.HOST + ":" + port),
                    new Http(printed.group(1)),
                    Path.of(printed.group(2)));
        } catch (RuntimeException | AssertionError e) {
            process.close();
            throw e;
        }
    }

    /** As the printed command does. */
    String token() throws IOException {
        return auth.post("/login")
                .body("application/x-www-form-urlencoded", Files.readString(login))
                .send()
                .expect(200)
                .text("access_token");
    }
}
