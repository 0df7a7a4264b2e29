package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The core's example, with nothing of Quarkus on its class path. */
class PlainJavaTest {
    @ParameterizedTest
    @ValueSource(strings = {"3.9", "4.0", "4.4"})
    void jdkServerChecksObservesAndReportsOnEachKafkaClient(String version) throws Exception {
        try (Applications applications = new Applications()) {
            Stack stack = SharedStack.get();
            int port = Ports.free();
            Http http = new Http("http://" + Ports.HOST + ":" + port);
            ChildProcess server = applications.launch(
                    "jdk-server",
                    List.of(
                            "-cp",
                            classPath(version),
                            "dev.rescind.examples.jdk.Server",
                            stack.issuer(),
                            stack.kafka().bootstrapServers(),
                            "" + port),
                    Map.of(),
                    started -> true);
            await().atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .until(() -> http.get("/ready").send().status() == 200);
            Login user = applications.newUser();
            Http.Request hello = http.get("/hello").bearer(user.accessToken());
            assertThat(hello.send().expect(200).body()).isEqualTo("Hello, " + Applications.subject(user));
            assertThat(http.get("/hello").send().expect(401).header("WWW-Authenticate"))
                    .hasValue("Bearer realm=\"rescind\"");

            DpopKey key = new DpopKey();
            String bound = key.tokenOf(Account.signUp(stack));
            Http.Request signed = key.sign(http.get("/hello?to=you"), bound);
            signed.send().expect(200);
            assertThat(signed.send().expect(401).body()).isEqualTo("dpop_replayed");
            assertThat(http.get("/hello").bearer(bound).send().expect(401).body())
                    .isEqualTo("token_bound");

            applications.logOut(user);

            assertThat(hello.send().expect(401).body()).isEqualTo("token_revoked");
            await().until(() -> server.log().contains("Revoked session " + user.sessionId()));
            // Stopping closes the Kafka consumer, which the clients' versions do in different ways.
            server.stop();
            assertThat(server.log()).doesNotContain("Exception in thread", "NoSuchMethod", "NoClassDef");
        }
    }

    private static String classPath(String version) throws IOException {
        Path built = Tools.checkout().resolve("examples/jdk-server/target");
        Path clients = Tools.checkout().resolve("system-tests/target/programs/kafka-clients-" + version + ".jar");
        assertThat(clients).exists();
        try (Stream<Path> libraries = Files.list(built.resolve("lib"))) {
            List<Path> others =
                    libraries.filter(jar -> !jar.endsWith("kafka-clients.jar")).toList();
            assertThat(others)
                    .noneMatch(jar -> jar.getFileName().toString().matches("(quarkus|smallrye|vertx|jakarta).*"));
            return Stream.concat(Stream.of(built.resolve("classes"), clients), others.stream())
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
    }
}
