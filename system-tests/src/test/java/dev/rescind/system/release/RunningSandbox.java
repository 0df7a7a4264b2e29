package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One build's {@code rescind up}, which services of another build can join. */
final class RunningSandbox implements AutoCloseable {
    private static final int PORTS = 20;
    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    private static final Map<String, String> TUNING = Map.of(
            "JAVA_TOOL_OPTIONS", Tools.SHORT_LIVED_JVM,
            "RESCIND_PASSWORD_MEMORY_KIB", "1024",
            "RESCIND_PASSWORD_ITERATIONS", "1",
            "RESCIND_ENFORCEMENT_TIMEOUT", "4s");

    private final Workspace folder;
    private final ChildProcess launcher;
    private final JsonNode manifest;
    private final List<Service> guests = new ArrayList<>();

    private RunningSandbox(Workspace folder, ChildProcess launcher, JsonNode manifest) {
        this.folder = folder;
        this.launcher = launcher;
        this.manifest = manifest;
    }

    /** Runs the class that {@code ./rescind} hands over to, since the script might rebuild jars that are in use. */
    static RunningSandbox up(Build build, Workspace folder, int portBase) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx128m",
                "-Drescind.checkout=" + build.root(),
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-cp",
                build.built("sandbox/target/classes") + File.pathSeparator + build.built("sandbox/target/lib") + "/*",
                "dev.rescind.sandbox.launcher.Launcher",
                "up",
                "--data",
                folder.root().toString(),
                "--port-base",
                Integer.toString(portBase));
        ChildProcess launcher = ChildProcess.launch("up-" + build.name(), folder, command, TUNING, started -> true);
        try {
            launcher.awaitThat("ready", START_LIMIT, () -> launcher.log().contains("Ready."));
            return new RunningSandbox(
                    folder,
                    launcher,
                    new ObjectMapper().readTree(folder.read("sandbox.json").orElseThrow()));
        } catch (IOException | RuntimeException e) {
            launcher.stop();
            throw e;
        }
    }

    /** The first of as many free ports in a row as the launcher may take. */
    static int freePortBase() {
        int base = Ports.free();
        int inARow = 1;
        while (inARow < PORTS) {
            int next = Ports.free();
            if (next == base + inARow) {
                inARow++;
            } else {
                base = next;
                inARow = 1;
            }
        }
        return base;
    }

    String issuer() {
        return manifest.path("auth").asText();
    }

    Http auth() {
        return new Http(issuer());
    }

    List<Http> orders() {
        return manifest.path("orders")
                .valueStream()
                .map(url -> new Http(url.asText()))
                .toList();
    }

    String kafka() {
        return manifest.path("kafka").asText();
    }

    OrderOutcomes outcomes(String topic) {
        return new OrderOutcomes(kafka(), topic);
    }

    String adminToken() {
        JsonNode admin = manifest.path("admin");
        return auth().post("/login")
                .json(new Credentials(
                        admin.path("email").asText(), admin.path("password").asText()))
                .send()
                .expect(200)
                .text("access_token");
    }

    /** How many instances read the log: the auth-service, the gateway, the orders instances and those that joined. */
    int readers() {
        return 2 + orders().size() + guests.size();
    }

    /** Its worker has a consumer group of its own, so it sees every order, and writes to {@code fulfilledTopic}. */
    Service joinOrders(Build build, String fulfilledTopic) {
        return join(
                build,
                "examples/orders",
                Map.of(
                        "RESCIND_CLIENT_ID",
                        "orders",
                        "RESCIND_CLIENT_KEY",
                        secret("orders-key"),
                        "KAFKA_GROUP_ID",
                        "guest",
                        "MP_MESSAGING_OUTGOING_FULFILLED_TOPIC",
                        fulfilledTopic));
    }

    Service joinAuth(Build build) {
        return join(
                build,
                "auth-service",
                Map.of(
                        "QUARKUS_REDIS_HOSTS",
                        "redis://" + manifest.path("redis").asText(),
                        "RESCIND_MASTER_KEY",
                        secret("master-key")));
    }

    private Service join(Build build, String module, Map<String, String> settings) {
        Map<String, String> variables = new HashMap<>(TUNING);
        variables.putAll(settings);
        variables.putAll(Map.of("RESCIND_ISSUER", issuer(), "KAFKA_BOOTSTRAP_SERVERS", kafka()));
        Path home = build.built(module);
        Service guest = Service.launch(
                home.toString(),
                home.getFileName() + "-" + build.name(),
                folder,
                Ports.free(),
                Jvm.QUICK_START,
                variables);
        guests.add(guest);
        return guest.awaitReady();
    }

    private String secret(String name) {
        return folder.read("secrets/" + name).orElseThrow().strip();
    }

    /** As Ctrl-C, with all the time that the launcher needs to stop its children in order. */
    @Override
    public void close() {
        guests.forEach(Service::close);
        if (launcher.isAlive()) {
            ProcessHandle.of(launcher.pid()).ifPresent(ProcessHandle::destroy);
        }
        assertThat(launcher.awaitExit()).as(launcher.log()).isZero();
    }
}
