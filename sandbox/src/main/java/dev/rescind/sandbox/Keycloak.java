package dev.rescind.sandbox;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The real Keycloak as a peer, with an empty database at each launch. */
public final class Keycloak implements AutoCloseable {
    static final Duration START_LIMIT = Duration.ofMinutes(5);

    private static final Duration KILL_LIMIT = Duration.ofSeconds(10);
    private static final String DATABASE = "db-url";
    private static final String OPTIONS = "keycloak/keycloak.conf";
    // Half of what a token of the master realm lives.
    private static final Duration ADMIN_TOKEN_USE = Duration.ofSeconds(30);

    private final String url = Service.urlAt(Ports.free());
    private final String password = Secrets.generate();
    private final Workspace workspace;
    private final ChildProcess process;
    private String adminToken = "";
    private Instant adminTokenEnd = Instant.MIN;

    private Keycloak(Workspace workspace, String javaOptions, boolean withListener, Map<String, String> options) {
        this.workspace = workspace;
        var command = new ArrayList<>(KeycloakHome.built(workspace, withListener, options.containsKey(DATABASE)));
        writeOptions(options);
        command.addAll(List.of(
                "--config-file=" + workspace.root().resolve(OPTIONS),
                "start",
                "--optimized",
                "--cache=local",
                "--http-enabled=true",
                "--hostname=" + url,
                "--http-host=" + Ports.HOST,
                "--http-port=" + url.substring(url.lastIndexOf(':') + 1)));
        if (!options.containsKey(DATABASE)) {
            // By default H2 writes a commit half a second later, so a kill would undo it.
            command.add("--db-url=jdbc:h2:file:" + workspace.folder("keycloak").resolve("db") + ";NON_KEYWORDS=VALUE"
                    + (withListener ? ";WRITE_DELAY=0" : ""));
        }
        Map<String, String> environment = Map.of(
                "KC_BOOTSTRAP_ADMIN_USERNAME",
                "admin",
                "KC_BOOTSTRAP_ADMIN_PASSWORD",
                password,
                "JAVA_OPTS_APPEND",
                javaOptions);
        this.process = ChildProcess.launch("keycloak", workspace, command, environment, started -> answers());
    }

    /** With Rescind's jar among its providers, and these lines in its {@code keycloak.conf}. Does not wait for it. */
    public static Keycloak launchWithListener(Workspace workspace, Map<String, String> options) {
        return new Keycloak(workspace, "-Xmx512m -XX:TieredStopAtLevel=1", true, options);
    }

    /** At full speed on that database, and with Rescind's jar if there are options for it. Does not wait for it. */
    public static Keycloak launchOnPostgres(Workspace workspace, String jdbcUrl, Map<String, String> listenerOptions) {
        var options = new HashMap<>(listenerOptions);
        options.put(DATABASE, jdbcUrl);
        return new Keycloak(workspace, "-Xmx512m", !listenerOptions.isEmpty(), options);
    }

    /** For its next start. */
    public void writeOptions(Map<String, String> options) {
        workspace.write(
                OPTIONS,
                options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue() + "\n")
                        .collect(Collectors.joining()));
    }

    public void awaitReady() {
        process.awaitThat("ready", START_LIMIT, this::answers);
    }

    private boolean answers() {
        try {
            return new Http(url).get("/realms/master").send().status() == 200;
        } catch (SandboxException e) {
            return false;
        }
    }

    /** Waits until it is ready, makes the realm from Keycloak's own JSON for one, and returns the realm's issuer. */
    public String createRealm(String name, String json) {
        awaitReady();
        admin("POST", "")
                .body("application/json", json)
                .timeout(Duration.ofMinutes(2))
                .send()
                .expect(201);
        return issuer(name);
    }

    public String issuer(String realm) {
        return url + "/realms/" + realm;
    }

    /** A call of its admin API, at a path below {@code /admin/realms}. */
    public synchronized Http.Request admin(String method, String path) {
        if (Instant.now().isAfter(adminTokenEnd)) {
            adminTokenEnd = Instant.now().plus(ADMIN_TOKEN_USE);
            adminToken = new Http(issuer("master"))
                    .post("/protocol/openid-connect/token")
                    .form(Map.of(
                            "grant_type",
                            "password",
                            "client_id",
                            "admin-cli",
                            "username",
                            "admin",
                            "password",
                            password))
                    .send()
                    .expect(200)
                    .text("access_token");
        }
        return new Http(url).request(method, "/admin/realms" + path).bearer(adminToken);
    }

    /** That of its script, which runs the JVM as a child. */
    public ChildProcess process() {
        return process;
    }

    /** SIGSTOP to its JVM: connections stay open and nothing answers. */
    public void freeze() {
        jvms().forEach(jvm -> ChildProcess.signal("STOP", jvm.pid()));
    }

    public void thaw() {
        jvms().forEach(jvm -> ChildProcess.signal("CONT", jvm.pid()));
    }

    /** SIGKILL to its JVM, whose end the script waits for. */
    public void kill() {
        jvms().forEach(ProcessHandle::destroyForcibly);
        Wait.until(KILL_LIMIT, () -> !process.isAlive());
        process.kill();
    }

    private Stream<ProcessHandle> jvms() {
        return process.isAlive()
                ? ProcessHandle.of(process.pid()).stream()
                        .flatMap(ProcessHandle::children)
                        .filter(child -> child.info().command().orElse("").endsWith("java"))
                : Stream.empty();
    }

    @Override
    public void close() {
        // Not kill(), whose wait an interrupt would end, and an interrupt is what begins the launcher's clean-up.
        jvms().forEach(ProcessHandle::destroyForcibly);
        process.kill();
    }
}
